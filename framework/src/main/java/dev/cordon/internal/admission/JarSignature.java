package dev.cordon.internal.admission;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.cordon.internal.catalog.bundle.SignatureFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds who has signed the whole of a jar. Felix doesn't: it runs a jar that was changed after
 * signing.
 */
final class JarSignature {
  static final String RULE = "cordon/signature";

  private static final int MAX_SIGNATURE_BYTES = 64 << 20;

  /** An obsolete hash: as a signature file names it, and as a block's DER does (RFC 3370). */
  private record WeakHash(String name, Pattern inSignatureFile, String identifierHex) {}

  private static final List<WeakHash> WEAK_HASHES =
      List.of(
          new WeakHash("SHA-1", Pattern.compile("(?im)^SHA-?1?-Digest"), "06052b0e03021a"),
          new WeakHash("MD5", Pattern.compile("(?im)^MD5-Digest"), "06082a864886f70d0205"));

  /** A block lists its hashes first. A time stamp, further on, may well use SHA-1. */
  private static final int BLOCK_HEAD_BYTES = 64;

  /** Says what is wrong with a signature, and what to do. */
  static final class Unsound extends Exception {
    private static final long serialVersionUID = 1;

    Unsound(String message, Throwable cause) {
      super(message, cause);
    }

    @Override
    public String getMessage() {
      return String.valueOf(super.getMessage());
    }
  }

  private JarSignature() {}

  /** Returns the certificates that cover every entry; none for a jar that nobody has signed. */
  static List<X509Certificate> signersOf(Path file) throws Unsound {
    try {
      return verifiedSignersOf(file);
    } catch (SecurityException e) {
      throw changed(e.getMessage(), e);
    } catch (IOException | IllegalArgumentException e) {
      // The file is a private copy that has just been unpacked, so the fault is in its content.
      throw changed("it is damaged: " + e.getMessage(), e);
    }
  }

  private static Unsound changed(@Nullable String how, Exception cause) {
    return new Unsound(
        "it was changed after it was signed ("
            + how
            + "); get it again from its publisher, or sign it again",
        cause);
  }

  private static List<X509Certificate> verifiedSignersOf(Path file) throws IOException, Unsound {
    try (JarFile jar = new JarFile(file.toFile(), /* verify= */ true)) {
      Map<String, List<X509Certificate>> byEntry = new LinkedHashMap<>();
      Map<String, byte[]> signature = new TreeMap<>();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (SignatureFiles.has(entry.getName())) {
          try (InputStream in = jar.getInputStream(entry)) {
            signature.put(entry.getName(), in.readNBytes(MAX_SIGNATURE_BYTES));
          }
        } else if (!entry.isDirectory()) {
          byEntry.put(entry.getName(), signersOf(jar, entry));
        }
      }
      if (signature.isEmpty()) {
        return List.of();
      }
      checkNoneRemoved(requireNonNull(jar.getManifest()), byEntry.keySet());
      checkParts(signature, byEntry.keySet());
      List<X509Certificate> common =
          new ArrayList<>(byEntry.getOrDefault(JarFile.MANIFEST_NAME, List.of()));
      if (common.isEmpty()
          || (byEntry.size() > 1
              && byEntry.values().stream().filter(signers -> !signers.isEmpty()).count() == 1)) {
        throw unverified(signature);
      }
      byEntry.forEach(
          (name, signers) -> {
            common.retainAll(signers);
            if (common.isEmpty()) {
              throw new SecurityException("the entry " + name + " is not covered");
            }
          });
      return common.stream().distinct().toList();
    }
  }

  private static List<X509Certificate> signersOf(JarFile jar, JarEntry entry) throws IOException {
    // The JDK checks an entry as it is read, and names its signers only after that.
    try (InputStream in = jar.getInputStream(entry)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    // The JDK takes a SIG- file for part of a signature, and gives it the manifest's signers.
    if (entry.getName().toUpperCase(Locale.ROOT).matches("META-INF/SIG-[^/]*")
        && !requireNonNull(jar.getManifest()).getEntries().containsKey(entry.getName())) {
      return List.of();
    }
    return Stream.ofNullable(entry.getCodeSigners())
        .flatMap(Stream::of)
        .map(signer -> (X509Certificate) signer.getSignerCertPath().getCertificates().getFirst())
        .toList();
  }

  /** The JDK passes over a file that only has the name of a signature's part. */
  private static void checkParts(Map<String, byte[]> signature, Set<String> present)
      throws IOException {
    for (Map.Entry<String, byte[]> part : signature.entrySet()) {
      String name = part.getKey();
      boolean hasItsOtherHalf =
          signature.keySet().stream()
              .anyMatch(other -> isBlock(other) != isBlock(name) && stem(other).equals(stem(name)));
      if (!hasItsOtherHalf || (isBlock(name) && !holdsCertificate(part.getValue()))) {
        throw new SecurityException("the entry " + name + " is no part of a signature");
      }
      if (!isBlock(name)) {
        // An entry's section can be cut from the manifest unnoticed, but not from here.
        checkNoneRemoved(new Manifest(new ByteArrayInputStream(part.getValue())), present);
      }
    }
  }

  private static boolean isBlock(String name) {
    return !name.toUpperCase(Locale.ROOT).endsWith(".SF");
  }

  private static String stem(String name) {
    return name.substring(0, name.lastIndexOf('.')).toUpperCase(Locale.ROOT);
  }

  private static boolean holdsCertificate(byte[] block) {
    try {
      return !CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(block))
          .isEmpty();
    } catch (CertificateException e) {
      return false;
    }
  }

  private static Unsound unverified(Map<String, byte[]> signature) {
    SecurityException cause = new SecurityException("the JDK accepts none of its signatures");
    return WEAK_HASHES.stream()
        .filter(hash -> signature.entrySet().stream().anyMatch(part -> uses(part, hash)))
        .findFirst()
        .map(
            hash ->
                new Unsound(
                    "it is signed with "
                        + hash.name
                        + ", which is no longer safe; its publisher must sign it again, with"
                        + " 'cordon bundle sign' or with SHA-256",
                    cause))
        .orElseGet(
            () ->
                new Unsound(
                    "its signature can't be verified: it is damaged, or its key is too short to be"
                        + " safe; get it again from its publisher, or sign it again",
                    cause));
  }

  private static boolean uses(Map.Entry<String, byte[]> part, WeakHash hash) {
    byte[] bytes = part.getValue();
    return isBlock(part.getKey())
        ? HexFormat.of()
            .formatHex(bytes, 0, Math.min(bytes.length, BLOCK_HEAD_BYTES))
            .contains(hash.identifierHex)
        : hash.inSignatureFile.matcher(new String(bytes, ISO_8859_1)).find();
  }

  private static void checkNoneRemoved(Manifest manifest, Set<String> present) {
    manifest
        .getEntries()
        .forEach(
            (name, attributes) -> {
              if (!present.contains(name)
                  && !name.endsWith("/")
                  && attributes.keySet().stream().anyMatch(SignatureFiles::isDigest)) {
                throw new SecurityException("the entry " + name + " was removed");
              }
            });
  }
}
