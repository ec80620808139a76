package dev.cordon.internal.catalog.bundle;

import static java.util.Objects.requireNonNull;

import dev.cordon.sandbox.host.ConfinementReport;
import dev.cordon.sandbox.host.WorkerImage;
import dev.cordon.sandbox.host.WorkerJvm;
import dev.cordon.sandbox.host.WorkerStorage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which bundles share a worker, and prepares what that worker starts from. */
public final class WorkerImages {
  /** The worker's other jars are Declarative Services, and run as bundles. */
  private static final Pattern ON_CLASS_PATH =
      Pattern.compile("cordon-.*|org\\.apache\\.felix\\.framework\\.jar");

  private static final String SECTION = "workers";

  private final Cache cache;
  private final List<Path> classPath;
  private final List<Path> platformBundles;
  private final Map<List<Path>, WorkerImage> images = new ConcurrentHashMap<>();

  public WorkerImages(Cache cache) {
    this.cache = cache;
    List<Path> jars = NestedJar.ofWorker().stream().map(jar -> jar.toFile(cache)).toList();
    this.classPath =
        jars.stream()
            .filter(jar -> ON_CLASS_PATH.matcher(jar.getFileName().toString()).matches())
            .toList();
    this.platformBundles = jars.stream().filter(jar -> !classPath.contains(jar)).toList();
  }

  /** Returns where the start cache of these workers, on this JDK, is or will be. */
  public StartCaches startCaches() {
    return new StartCaches(cache, Digests.of(WorkerJvm.identity(classPath)));
  }

  /** Returns the image of the software worker, which all built-in bundles share. */
  public WorkerImage software(List<CodecBundle> installed) {
    return of(installed.stream().filter(CodecBundle::builtIn).map(CodecBundle::folder).toList());
  }

  /**
   * Returns the image that runs a bundle. A vendor's has a worker to itself and what it imports
   * from those that are {@code installed}.
   */
  public WorkerImage running(CodecBundle bundle, List<CodecBundle> installed) {
    if (bundle.builtIn()) {
      return software(installed);
    }
    List<CodecBundle> members = new ArrayList<>(bundle.reach(installed));
    members.add(bundle);
    // Kept beside the bundle, so that it goes when the bundle's files do.
    Path owner = requireNonNull(bundle.folder().getParent());
    images.values().removeIf(image -> !Files.isDirectory(image.storage()));
    return of(
        members.stream().map(CodecBundle::folder).toList(),
        (key, filler) -> cache.entryWithin(owner, SECTION, key, filler));
  }

  /** Returns the image of some unpacked built-in bundles. */
  public WorkerImage of(List<Path> folders) {
    return of(
        folders,
        (key, filler) -> {
          cache.entry(SECTION, ConfinementReport.STANDING_FOLDER, ConfinementReport::furnish);
          return cache.entry(SECTION, key, filler);
        });
  }

  private WorkerImage of(List<Path> folders, BiFunction<String, Cache.Filler, Path> entries) {
    return images.computeIfAbsent(
        Stream.concat(platformBundles.stream(), folders.stream().sorted()).toList(),
        bundles ->
            new WorkerImage(
                classPath,
                bundles,
                entries.apply(
                    Digests.of(WorkerStorage.LAYOUT + bundles),
                    storage -> WorkerStorage.write(storage, bundles)),
                List.of()));
  }
}
