package dev.cordon.itests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public test files, which lie beside the checkout if they are there at all. */
public final class Corpus {
  private Corpus() {}

  /** Skips the test if the file, or the ffmpeg that judges the result, is not there. */
  public static Path file(String name) {
    Path file = Product.ROOT.resolveSibling("shared/corpus").resolve(name);
    assumeTrue(Files.exists(file), "the corpus is not there");
    Ffmpeg.assumeInstalled();
    return file;
  }
}
