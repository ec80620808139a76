package dev.cordon.internal.admission;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds who has signed the whole of a jar. Felix doesn't: it runs a jar that was changed after
 * signing.
 */
final class JarSignature {
  static final String RULE = "cordon/signature";

  private static final Pattern SIGNATURE_FILE =
      Pattern.compile("META-INF/([^/]+\\.(SF|RSA|DSA|EC)|SIG-[^/]+)", Pattern.CASE_INSENSITIVE);

  private JarSignature() {}

  /**
   * Returns the certificates that cover every entry; none for a jar that nobody has signed.
   *
   * @throws SecurityException if an entry was changed, added or removed after signing
   */
  static List<X509Certificate> signersOf(Path file) {
    try {
      return verifiedSignersOf(file);
    } catch (IOException | IllegalArgumentException e) {
      // The file is a private copy that has just been unpacked, so the fault is in its content.
      throw new SecurityException("it is damaged: " + e.getMessage(), e);
    }
  }

  private static List<X509Certificate> verifiedSignersOf(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), /* verify= */ true)) {
      Map<String, List<X509Certificate>> byEntry = new LinkedHashMap<>();
      boolean hasSignature = false;
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (SIGNATURE_FILE.matcher(entry.getName()).matches()) {
          hasSignature = true;
        } else if (!entry.isDirectory()) {
          byEntry.put(entry.getName(), signersOf(jar, entry));
        }
      }
      if (!hasSignature) {
        return List.of();
      }
      // The signature file is asked too, since an entry's section can be cut from the manifest
      // unnoticed.
      checkNoneRemoved(requireNonNull(jar.getManifest()), byEntry.keySet());
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (SIGNATURE_FILE.matcher(entry.getName()).matches()
            && entry.getName().toUpperCase(Locale.ROOT).endsWith(".SF")) {
          try (InputStream in = jar.getInputStream(entry)) {
            checkNoneRemoved(new Manifest(in), byEntry.keySet());
          }
        }
      }
      List<X509Certificate> common =
          new ArrayList<>(byEntry.getOrDefault(JarFile.MANIFEST_NAME, List.of()));
      if (common.isEmpty()) {
        throw new SecurityException(
            "its signature can't be verified, or uses an algorithm that is no longer safe");
      }
      byEntry.forEach(
          (name, signers) -> {
            common.retainAll(signers);
            if (common.isEmpty()) {
              throw new SecurityException("the entry " + name + " is not covered");
            }
          });
      return common;
    }
  }

  private static List<X509Certificate> signersOf(JarFile jar, JarEntry entry) throws IOException {
    // The JDK checks an entry as it is read, and names its signers only after that.
    try (InputStream in = jar.getInputStream(entry)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return Stream.ofNullable(entry.getCodeSigners())
        .flatMap(Stream::of)
        .map(signer -> (X509Certificate) signer.getSignerCertPath().getCertificates().getFirst())
        .toList();
  }

  private static void checkNoneRemoved(Manifest manifest, Set<String> present) {
    manifest
        .getEntries()
        .forEach(
            (name, attributes) -> {
              if (!present.contains(name)
                  && !name.endsWith("/")
                  && attributes.keySet().stream()
                      .anyMatch(
                          key -> key.toString().toLowerCase(Locale.ROOT).endsWith("-digest"))) {
                throw new SecurityException("the entry " + name + " was removed");
              }
            });
  }
}
