package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a publisher's certificate, however it was saved or pasted. */
final class CertificateFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern PEM = Pattern.compile("BEGIN CERTIFICATE-+([^-]+)-+END");

  private CertificateFile() {}

  /** Of a chain, this returns the first, which is the signer's own. */
  static X509Certificate read(String argument) {
    try (InputStream in = Channels.newInputStream(FileArguments.source(argument).open())) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      // Without its zeros, UTF-16 is ASCII.
      Matcher pem = PEM.matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
      byte[] der = pem.find() ? Base64.getMimeDecoder().decode(pem.group(1)) : bytes;
      return (X509Certificate)
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(der));
    } catch (CertificateException | IllegalArgumentException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          argument + ": it holds no X.509 certificate; export one with 'keytool -exportcert -rfc'",
          e);
    } catch (IOException e) {
      throw MediaException.io(argument, e);
    }
  }

  static String fingerprint(X509Certificate certificate) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("a certificate that was read can be written", e);
    }
  }
}
