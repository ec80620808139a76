package dev.cordon.nvidia;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * NVIDIA's drivers from 570 on name their threads through {@code /proc}, and don't start if they
 * can't. Landlock could allow that only with all of {@code /proc}, which has the host's secrets.
 */
final class SandboxConflict {
  private static final String CAUSE =
      "drivers from 570 on must write to /proc, which the sandbox forbids";

  private SandboxConflict() {}

  /** Throws in a confined worker: FFmpeg's NVENC needs a driver that can't start there. */
  static void demandNoneForEncoding() {
    if (isPresent()) {
      throw MediaException.unsupported(
          "NVENC can't work in Cordon's sandbox yet: it needs NVIDIA's driver 610 or later, and "
              + CAUSE);
    }
  }

  /** Adds the likely cause to a driver's failure to start. */
  static MediaException explain(MediaException failure) {
    return isPresent() && failure.kind() == MediaException.Kind.UNSUPPORTED
        ? new MediaException(
            failure.kind(),
            failure.getMessage() + "; NVIDIA's " + CAUSE + ", so those can't work yet",
            failure)
        : failure;
  }

  private static boolean isPresent() {
    try {
      Files.newOutputStream(Path.of("/proc/thread-self/comm"), StandardOpenOption.WRITE).close();
      return false;
    } catch (IOException denied) {
      return true;
    }
  }
}
