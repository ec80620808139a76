package dev.cordon.itests.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The gate's clips: ten frames or half a second of each format that has an encoder. */
public final class TrialClips {
  private static final Path FOLDER =
      Product.ROOT.resolve("framework/src/main/resources/dev/cordon/trial/clips");

  private TrialClips() {}

  public static List<String> names() {
    try {
      return Files.readAllLines(FOLDER.resolve("index.txt")).stream()
          .map(line -> line.split(" ", -1)[1])
          .filter(name -> !name.startsWith("timing-"))
          .distinct()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] read(String name) {
    try (InputStream in = Files.newInputStream(FOLDER.resolve(name))) {
      return (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
