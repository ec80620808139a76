package dev.cordon.sandbox.host;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * An unpacked bundle as one uncompressed jar, without its native libraries. In a folder, Felix
 * would list every subfolder and open every class. Without Landlock, each of those asks the host.
 */
final class ClassJar {
  private static final String NATIVE_LIBRARIES = "META-INF/native";

  private ClassJar() {}

  static void write(Path bundle, Path jar) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      zip.setMethod(ZipOutputStream.STORED);
      for (Path file : filesIn(bundle)) {
        byte[] content = Files.readAllBytes(file);
        CRC32 checksum = new CRC32();
        checksum.update(content);
        ZipEntry entry = new ZipEntry(bundle.relativize(file).toString());
        entry.setSize(content.length);
        entry.setCrc(checksum.getValue());
        zip.putNextEntry(entry);
        zip.write(content);
      }
    }
  }

  private static List<Path> filesIn(Path bundle) throws IOException {
    Path libraries = bundle.resolve(NATIVE_LIBRARIES);
    try (Stream<Path> tree = Files.walk(bundle)) {
      return tree.filter(path -> !path.startsWith(libraries) && Files.isRegularFile(path))
          .sorted()
          .toList();
    }
  }
}
