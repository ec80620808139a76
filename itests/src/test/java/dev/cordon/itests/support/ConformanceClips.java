package dev.cordon.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Holds the clips that the conformance suite ships to the code that makes them. {@code
 * -Dregenerate} writes them.
 */
public final class ConformanceClips {
  private ConformanceClips() {}

  public static void assertShipped(String name, byte[] content) throws IOException {
    Path file =
        Product.ROOT
            .resolve("distribution/src/main/resources/dev/cordon/conformance/lab/clips")
            .resolve(name);
    if (Boolean.getBoolean("regenerate")) {
      Files.write(file, content);
    }
    assertThat(file).hasBinaryContent(content);
  }
}
