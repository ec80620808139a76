package dev.cordon.internal.boot;

import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.codec.Backend;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Lets a replaced bundle's workers end, and then its files go. */
final class ReplacedBundles implements AutoCloseable {
  /** A job may have chosen a bundle, and not have started its worker yet. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private record Former(VendorFiles.Pin pin, long sinceNs) {}

  private final Backend backend;
  private final Home home;
  private final Queue<Former> waiting = new ConcurrentLinkedQueue<>();

  ReplacedBundles(Backend backend, Home home) {
    this.backend = backend;
    this.home = home;
  }

  void add(VendorFiles.Pin pin) {
    waiting.add(new Former(pin, System.nanoTime()));
  }

  void tidy() {
    backend.pool().dropIdle(image -> !backend.isCurrent(image));
    for (Former former : List.copyOf(waiting)) {
      Path folder = former.pin.bundle().folder();
      if (System.nanoTime() - former.sinceNs > GRACE.toNanos()
          && backend.pool().workers().stream()
              .noneMatch(
                  worker ->
                      worker.isAlive()
                          && worker.image().bundles().contains(folder)
                          && !backend.isCurrent(worker.image()))) {
        waiting.remove(former);
        former.pin.close();
        home.sweep();
      }
    }
  }

  @Override
  public void close() {
    if (!waiting.isEmpty()) {
      waiting.forEach(former -> former.pin.close());
      home.sweep();
    }
  }
}
