package dev.cordon.sandbox.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a worker is made of. Workers of equal images are interchangeable.
 *
 * @param classPath Felix, the SPI and this module
 * @param bundles jars or unpacked folders, in the order in which they start
 * @param storage a folder that {@link #writeStorage} has filled for these bundles
 * @param devices the device nodes that it may open
 */
public record WorkerImage(
    List<Path> classPath, List<Path> bundles, Path storage, List<Path> devices) {
  private static final int STATE_INSTALLED = 2;

  public WorkerImage {
    classPath = List.copyOf(classPath);
    bundles = List.copyOf(bundles);
    devices = List.copyOf(devices);
  }

  public WorkerImage withDevices(List<Path> nodes) {
    return new WorkerImage(classPath, bundles, storage, nodes);
  }

  /**
   * Lays out a Felix cache in which the bundles are installed by reference. Felix writes to its
   * cache when it installs a bundle, and only reads one that is there; a worker can't write.
   */
  public static void writeStorage(Path storage, List<Path> bundles) throws IOException {
    Files.createDirectories(storage.resolve("bundle0"));
    for (int id = 1; id <= bundles.size(); id++) {
      String location = "file:" + bundles.get(id - 1).toUri().getRawPath();
      Path archive = storage.resolve("bundle" + id);
      Path revision = Files.createDirectories(archive.resolve("version0.0"));
      // The id, location, state, start level, time of change and number of refreshes.
      Files.write(
          archive.resolve("bundle.info"),
          List.of("" + id, location, "" + STATE_INSTALLED, "1", "0", "0"));
      Files.writeString(revision.resolve("revision.location"), "reference:" + location);
    }
  }

  List<Path> files() {
    return Stream.of(classPath, bundles, List.of(storage)).flatMap(List::stream).toList();
  }
}
