package dev.cordon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Someone who signs bundles, and what those bundles may be called and may open. Immutable. */
public final class Publisher {
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_-]*");
  private static final Pattern DOTTED = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
  private static final Pattern DEVICE =
      Pattern.compile("(/[\\w:+-][\\w.:+-]*)*/(\\*|[\\w:+-][\\w.:+-]*\\*?)");
  private static final Pattern PEM = Pattern.compile("BEGIN CERTIFICATE-+([^-]+)-+END");
  private static final int MAX_CERTIFICATE_BYTES = 1 << 20;

  private final String name;
  private final List<X509Certificate> certificates;
  private final List<X509Certificate> revoked;
  private final List<String> vendorNames;
  private final List<String> bundleNames;
  private final List<String> devices;
  private final boolean aosp;

  private Publisher(
      String name,
      List<X509Certificate> certificates,
      List<X509Certificate> revoked,
      List<String> vendorNames,
      List<String> bundleNames,
      List<String> devices,
      boolean aosp) {
    this.name = name;
    this.certificates = certificates;
    this.revoked = revoked;
    this.vendorNames = vendorNames;
    this.bundleNames = bundleNames;
    this.devices = devices;
    this.aosp = aosp;
  }

  /** Returns a publisher that has no certificate, and owns nothing. */
  public static Publisher named(String name) {
    return new Publisher(
        checked(name, WORD, "publisher's name; use letters, digits, _ and -"),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        false);
  }

  /**
   * Reads a certificate as PEM or DER, however it was saved or pasted. Of a chain, this returns the
   * first, which is the signer's own.
   *
   * @throws MediaException if it can't be read, or holds none
   */
  public static X509Certificate readCertificate(Source source) {
    try (InputStream in = Channels.newInputStream(source.open())) {
      byte[] bytes = in.readNBytes(MAX_CERTIFICATE_BYTES);
      // Without its zeros, UTF-16 is ASCII.
      Matcher pem = PEM.matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
      byte[] der = pem.find() ? Base64.getMimeDecoder().decode(pem.group(1)) : bytes;
      return (X509Certificate)
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(der));
    } catch (CertificateException | IllegalArgumentException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          source.name()
              + ": it holds no X.509 certificate; export one with 'keytool -exportcert -rfc'",
          e);
    } catch (IOException e) {
      throw MediaException.io(source.name(), e);
    }
  }

  /** Adds a certificate. It is pinned: those that it has issued are not trusted by that. */
  public Publisher withCertificate(X509Certificate certificate) {
    return new Publisher(
        name, plus(certificates, certificate), revoked, vendorNames, bundleNames, devices, aosp);
  }

  /** Takes a certificate away for good: what only that one has signed is no longer trusted. */
  public Publisher withRevokedCertificate(X509Certificate certificate) {
    List<X509Certificate> kept =
        certificates.stream().filter(other -> !other.equals(certificate)).toList();
    return new Publisher(
        name, kept, plus(revoked, certificate), vendorNames, bundleNames, devices, aosp);
  }

  /** Lets it name codecs {@code c2.<vendor>.*} and {@code OMX.<vendor>.*}, in any letter case. */
  public Publisher withVendorName(String vendor) {
    String added =
        checked(vendor, WORD, "vendor name; give the one word, as acme for c2.acme.*")
            .toLowerCase(Locale.ROOT);
    return new Publisher(
        name, certificates, revoked, plus(vendorNames, added), bundleNames, devices, aosp);
  }

  /** Lets it use a symbolic name, such as {@code com.acme}, and all names below that. */
  public Publisher withBundleName(String prefix) {
    String added = checked(prefix, DOTTED, "symbolic name; write it as com.acme");
    return new Publisher(
        name, certificates, revoked, vendorNames, plus(bundleNames, added), devices, aosp);
  }

  /** Lets its bundles open a device that they declare. A final {@code *} stands for any ending. */
  public Publisher withDevice(String path) {
    String added =
        checked(path, DEVICE, "device path; write it as /dev/video0 or /dev/dri/renderD*");
    return new Publisher(
        name, certificates, revoked, vendorNames, bundleNames, plus(devices, added), aosp);
  }

  /** Trusts it to ship Android's own codecs, as {@code c2.android.*} and {@code OMX.google.*}. */
  public Publisher withAospCode() {
    return new Publisher(name, certificates, revoked, vendorNames, bundleNames, devices, true);
  }

  /** Returns what the trust store calls it. */
  public String name() {
    return name;
  }

  /** Returns its certificates, without the revoked ones. */
  public List<X509Certificate> certificates() {
    return certificates;
  }

  /** Returns the certificates that were taken from it. */
  public List<X509Certificate> revokedCertificates() {
    return revoked;
  }

  /** Returns its vendor names, in lower case. */
  public List<String> vendorNames() {
    return vendorNames;
  }

  /** Returns the symbolic names that it owns, each with all below it. */
  public List<String> bundleNames() {
    return bundleNames;
  }

  /** Returns the devices that it is granted. */
  public List<String> devices() {
    return devices;
  }

  /** Returns whether it is trusted to ship Android's own codecs. */
  public boolean shipsAospCode() {
    return aosp;
  }

  private static String checked(String text, Pattern form, String what) {
    if (text.length() > 200 || !form.matcher(text).matches()) {
      throw new IllegalArgumentException("'" + text + "' is no " + what);
    }
    return text;
  }

  private static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).distinct().toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
