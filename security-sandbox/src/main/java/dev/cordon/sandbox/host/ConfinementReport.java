package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What the kernel says of a running worker, and what that worker managed to do when it tried.
 *
 * @param escapes the attempts that succeeded
 */
public record ConfinementReport(Child.Protections protections, List<String> escapes) {
  /** Examines a worker. */
  public static ConfinementReport of(Worker worker) throws IOException {
    List<String> escapes = attemptEscapes(worker);
    return new ConfinementReport(worker.child().protections(), escapes);
  }

  private static List<String> attemptEscapes(Worker worker) throws IOException {
    Path folder = Files.createTempDirectory("cordon-doctor");
    try {
      Files.writeString(folder.resolve("readable"), "readable");
      return worker.selfTest(folder);
    } finally {
      Files.deleteIfExists(folder.resolve("readable"));
      Files.deleteIfExists(folder.resolve("written"));
      Files.delete(folder);
    }
  }
}
