package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.internal.boot.RoguePlatform;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls that are no way out by themselves, but reach parts of the kernel or of a file that a codec
 * has no need of.
 */
class KernelSurfaceTest {
  @AutoClose private static RoguePlatform confined;
  @AutoClose private static RoguePlatform unconfined;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    confined =
        new RoguePlatform(
            Settings.fromEnvironment().withWarmWorkers(0), Product.TEST_CLASSES, folder);
    unconfined =
        new RoguePlatform(
            Settings.fromEnvironment().withWarmWorkers(0).withConfinement(false),
            Product.TEST_CLASSES,
            folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "io-uring",
        "unshare",
        "prctl",
        "file-ioctl",
        "memfd",
        "shared-memory",
        "own-proc",
        "times",
        "attribute",
        "link",
        "rename",
        "watch",
        "socket-flags",
        "32-bit"
      })
  void confinedWorkerIsRefusedWhatAnotherMayDo(String call, @TempDir Path folder)
      throws IOException {
    assumeTrue(
        attempt(unconfined, call, Files.writeString(folder.resolve("one"), "text"))
            .equals("succeeded"),
        "with a system call that this machine refuses even to an unconfined process");
    assertThat(attempt(confined, call, Files.writeString(folder.resolve("other"), "text")))
        .matches("failed.*|.*signal 31.*");
  }

  private static String attempt(RoguePlatform platform, String call, Path file) {
    try (Sandbox sandbox = platform.cordon().openSandbox()) {
      return Rogue.attempt(sandbox, "raw-" + call, file);
    } catch (MediaException e) {
      return e.getMessage();
    }
  }
}
