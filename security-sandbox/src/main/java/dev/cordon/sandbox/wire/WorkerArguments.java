package dev.cordon.sandbox.wire;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a worker is told on its command line.
 *
 * @param storage the prepared Felix cache that names its bundles
 * @param sharedBytes the size of each of the two shared files
 */
public record WorkerArguments(
    Path storage, long sharedBytes, boolean confined, List<Path> devices) {
  public static WorkerArguments parse(String... words) {
    return new WorkerArguments(
        Path.of(words[0]),
        Long.parseLong(words[1]),
        !words[2].equals("unconfined"),
        Stream.of(words).skip(3).map(Path::of).toList());
  }

  public List<String> toWords() {
    return Stream.concat(
            Stream.of(storage, sharedBytes, confined ? "confined" : "unconfined"), devices.stream())
        .map(String::valueOf)
        .toList();
  }
}
