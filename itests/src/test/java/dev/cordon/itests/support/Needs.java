package dev.cordon.itests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Skips a test where the machine lacks something, and says what to install. Call it outside {@code
 * assertThatThrownBy} and its kind, which would catch the skip.
 */
public final class Needs {
  private Needs() {}

  public static void program(String name, String debianPackage) {
    installed(
        Stream.of(System.getenv("PATH").split(":", -1))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
        name,
        debianPackage);
  }

  public static void header(String name, String debianPackage) {
    installed(
        Stream.of("/usr/include", "/usr/include/" + Processor.TRIPLET)
            .anyMatch(folder -> Files.exists(Path.of(folder, name))),
        name,
        debianPackage);
  }

  /** Returns a program that {@code .ci/install-tools} takes from conda-forge. */
  public static Path fromConda(String name) {
    String cache =
        System.getenv().getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    Path program = Path.of(cache, "cordon-test-tools/bin", name);
    assumeTrue(
        Files.isExecutable(program),
        "without " + name + ": run .ci/install-tools, with micromamba");
    return program;
  }

  public static void installed(boolean isPresent, String what, String debianPackage) {
    assumeTrue(isPresent, "without " + what + ": install the Debian package " + debianPackage);
  }
}
