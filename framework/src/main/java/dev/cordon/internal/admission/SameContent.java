package dev.cordon.internal.admission;

import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.SignatureFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a bundle that was only signed anew from one that was built anew. */
final class SameContent {
  private SameContent() {}

  static boolean test(CodecBundle one, CodecBundle other) throws IOException {
    if (one.digest().equals(other.digest())) {
      return true;
    }
    if (!sectionsOf(one).equals(sectionsOf(other))) {
      return false;
    }
    Set<String> names = filesOf(one);
    if (!names.equals(filesOf(other))) {
      return false;
    }
    for (String name : names) {
      if (Files.mismatch(one.folder().resolve(name), other.folder().resolve(name)) >= 0) {
        return false;
      }
    }
    return true;
  }

  /** An earlier release unpacked the signature too. */
  private static Set<String> filesOf(CodecBundle bundle) throws IOException {
    try (Stream<Path> files = Files.walk(bundle.folder())) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> bundle.folder().relativize(file).toString())
          .filter(name -> !name.equals(JarFile.MANIFEST_NAME) && !SignatureFiles.has(name))
          .collect(Collectors.toSet());
    }
  }

  /** Returns the manifest without the digests that a signer adds to it. */
  private static List<Object> sectionsOf(CodecBundle bundle) throws IOException {
    try (InputStream in = Files.newInputStream(bundle.folder().resolve(JarFile.MANIFEST_NAME))) {
      Manifest manifest = new Manifest(in);
      Map<String, Attributes> sections = manifest.getEntries();
      sections.values().forEach(section -> section.keySet().removeIf(SignatureFiles::isDigest));
      sections.values().removeIf(Attributes::isEmpty);
      return List.of(manifest.getMainAttributes(), sections);
    }
  }
}
