package dev.cordon.internal.boot;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.bundle.NestedJar;
import dev.cordon.internal.catalog.bundle.WorkerImages;
import dev.cordon.sandbox.host.MemoryBudget;
import dev.cordon.sandbox.host.StartCache;
import dev.cordon.sandbox.host.WorkerImage;
import dev.cordon.sandbox.host.WorkerLimits;
import dev.cordon.sandbox.host.WorkerObserver;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/** A platform's pool of workers, and what they are made of. */
record WorkerSetup(
    Cache cache,
    List<NestedJar> builtInJars,
    WorkerImages images,
    WorkerPolicy policy,
    WorkerPool pool)
    implements AutoCloseable {

  /** Spawns the first workers, which then start while the rest of the platform does. */
  static WorkerSetup start(Settings settings, WorkerObserver observer) {
    Cache cache = new Cache(settings);
    WorkerImages images = new WorkerImages(cache);
    List<NestedJar> jars = NestedJar.builtInBundles();
    WorkerImage software = images.of(jars.stream().map(jar -> jar.unpack(cache)).toList());
    WorkerPolicy policy =
        new WorkerPolicy(
            settings.isConfined(),
            limitsOf(settings),
            settings.reusesWorkers(),
            settings.warmWorkers(),
            Math.min(settings.codecThreads(), Runtime.getRuntime().availableProcessors()),
            settings.libraryPath(),
            settings.usesSystemEngines(),
            new StartCache.Read(images.startCaches().file()));
    WorkerPool pool = new WorkerPool(policy, observer, budgetOf(settings));
    try {
      pool.keepWarm(software);
    } catch (RuntimeException | Error e) {
      pool.close();
      throw e;
    }
    return new WorkerSetup(cache, jars, images, policy, pool);
  }

  private static MemoryBudget budgetOf(Settings settings) {
    int totalMib = settings.get(Limit.TOTAL_MEMORY_MIB);
    return new MemoryBudget(
        totalMib == Integer.MAX_VALUE
            ? OptionalLong.empty()
            : OptionalLong.of((long) totalMib << 20),
        settings.get(Limit.MAX_WAITING_JOBS));
  }

  private static WorkerLimits limitsOf(Settings settings) {
    return new WorkerLimits(
        (long) settings.get(Limit.WORKER_MEMORY_MIB) << 20,
        settings.get(Limit.WORKER_THREADS),
        Duration.ofSeconds(settings.get(Limit.STALL_SECONDS)),
        Duration.ofSeconds(settings.get(Limit.SOURCE_STALL_SECONDS)),
        Duration.ofSeconds(settings.get(Limit.JOB_CPU_SECONDS)),
        Math.max(settings.get(Limit.MAX_PACKET_MIB), settings.get(Limit.MAX_METADATA_MIB)) << 20);
  }

  @Override
  public void close() {
    pool.close();
  }
}
