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
  /** The name of a folder beside a worker's storage, for where no temporary one can be made. */
  public static final String STANDING_FOLDER = "self-test";

  private static final String READABLE = "readable";
  private static final String WRITTEN = "written";

  /** Examines a worker. */
  public static ConfinementReport of(Worker worker) throws IOException {
    List<String> escapes = attemptEscapes(worker);
    return new ConfinementReport(worker.child().protections(), escapes);
  }

  /** Puts in a folder the file that a worker must fail to read. */
  public static void furnish(Path folder) throws IOException {
    Files.writeString(folder.resolve(READABLE), READABLE);
  }

  private static List<String> attemptEscapes(Worker worker) throws IOException {
    Path folder;
    try {
      folder = Files.createTempDirectory("cordon-doctor");
    } catch (IOException readOnly) {
      return attemptInStandingFolder(worker);
    }
    try {
      furnish(folder);
      return worker.selfTest(folder);
    } finally {
      Files.deleteIfExists(folder.resolve(READABLE));
      Files.deleteIfExists(folder.resolve(WRITTEN));
      Files.delete(folder);
    }
  }

  private static List<String> attemptInStandingFolder(Worker worker) throws IOException {
    Path folder = worker.image().storage().resolveSibling(STANDING_FOLDER);
    // The worker's failure to read it would prove nothing.
    if (!Files.isReadable(folder.resolve(READABLE))) {
      throw new IOException(
          "that needs a temporary folder; mount a writable one at "
              + System.getProperty("java.io.tmpdir"));
    }
    List<String> escapes = worker.selfTest(folder);
    if (escapes.contains("write")) {
      Files.deleteIfExists(folder.resolve(WRITTEN));
    }
    return escapes;
  }
}
