package dev.cordon.sandbox.host;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a worker is made of. Workers of equal images are interchangeable.
 *
 * @param classPath Felix, the SPI and this module
 * @param bundles jars or unpacked folders, in the order in which they start
 * @param storage a folder that {@link WorkerStorage} has filled for these bundles
 * @param devices the device nodes that it may open
 * @param statedIoctls what its bundle says that it sends to devices of no known kind
 */
public record WorkerImage(
    List<Path> classPath,
    List<Path> bundles,
    Path storage,
    List<Path> devices,
    List<String> statedIoctls) {
  public WorkerImage {
    classPath = List.copyOf(classPath);
    bundles = List.copyOf(bundles);
    devices = List.copyOf(devices);
    statedIoctls = List.copyOf(statedIoctls);
  }

  public WorkerImage(List<Path> classPath, List<Path> bundles, Path storage, List<Path> devices) {
    this(classPath, bundles, storage, devices, List.of());
  }

  public WorkerImage withDevices(List<Path> nodes) {
    return new WorkerImage(classPath, bundles, storage, nodes, statedIoctls);
  }

  public WorkerImage withStatedIoctls(List<String> entries) {
    return new WorkerImage(classPath, bundles, storage, devices, entries);
  }

  List<Path> files() {
    return Stream.of(classPath, bundles, List.of(storage)).flatMap(List::stream).toList();
  }
}
