package dev.cordon.sandbox.wire;

import java.nio.file.Path;
import java.util.List;

/**
 * What a worker is told on its command line.
 *
 * @param storage the prepared Felix cache that names its bundles
 * @param sharedBytes the size of each of the two shared files
 */
public record WorkerArguments(Path storage, long sharedBytes, boolean confined) {
  /** A worker's descriptors. 0 is empty, since libraries read and close it; 1 and 2 are its log. */
  public static final int SOCKET = 3;

  public static final int WORKER_MEMORY = 4;
  public static final int HOST_MEMORY = 5;

  public static WorkerArguments parse(String... words) {
    return new WorkerArguments(
        Path.of(words[0]), Long.parseLong(words[1]), !words[2].equals("unconfined"));
  }

  public List<String> toWords() {
    return List.of(
        storage.toString(), Long.toString(sharedBytes), confined ? "confined" : "unconfined");
  }
}
