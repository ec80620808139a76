package dev.cordon.itests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public test files, which lie beside the checkout if they are there at all. */
public final class Corpus {
  private Corpus() {}

  /** Skips the test if the file, or the ffmpeg that judges the result, is not there. */
  public static Path file(String name) {
    Path file = shared("corpus/" + name);
    Ffmpeg.assumeInstalled();
    return file;
  }

  /** Returns a path in {@code ../shared}, or skips the test. */
  public static Path shared(String name) {
    // CI runs the fast tier without the corpus, so such a test would never run there.
    assertThat(SlowTier.isOn()).as("a test that reads the corpus must be @Slow").isTrue();
    Path file = Product.ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "without the corpus: put it in ../shared, beside the checkout");
    return file;
  }
}
