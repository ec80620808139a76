package dev.cordon.itests.sandbox;

import static java.util.Objects.requireNonNull;

import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.JobLimits;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.itests.support.Product;
import dev.cordon.media.MediaException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/** Starts workers while its heap grows and shrinks, and watches the rights of its Java threads. */
public final class SpawningHost {
  private static final int WORKER_COUNT = 40;
  private static final int FILL_MIB = 160;

  private SpawningHost() {}

  public static void main(String[] arguments) throws Exception {
    Set<String> confined = ConcurrentHashMap.newKeySet();
    AtomicBoolean spawning = new AtomicBoolean(true);
    Thread watcher = Thread.ofPlatform().start(() -> watch(spawning, confined));
    // A name of its own tells the thread that it spawns from, which inherits it, from the JVM's.
    FutureTask<Void> spawns = new FutureTask<>(SpawningHost::spawn, null);
    Thread.ofPlatform().name("spawner").start(spawns);
    spawns.get();
    spawning.set(false);
    watcher.join();
    System.out.println("threads that lost a right: " + confined.size());
    System.out.println("filled " + fill(FILL_MIB) + " MiB");
  }

  private static void spawn() {
    Settings fresh = Settings.fromEnvironment().withWarmWorkers(0).withWorkerReuse(false);
    try (Cordon cordon = Cordon.start(fresh)) {
      for (int count = 0; count < WORKER_COUNT; count++) {
        // The deadline ends each worker once it is spawned, which is all that matters here.
        JobLimits brief = JobLimits.DEFAULT.withTimeout(Duration.ofMillis(40));
        try {
          var unused = cordon.probe(Source.of(Product.SAMPLE), brief);
        } catch (MediaException timedOut) {
          var unused = fill(count % 8);
        }
        System.gc();
      }
      if (cordon.count(Counter.WORKERS_STARTED) < WORKER_COUNT / 2) {
        throw new IllegalStateException("too few workers were started");
      }
    }
  }

  private static int fill(int sizeMib) {
    List<byte[]> held = new ArrayList<>();
    while (held.size() < sizeMib * 64) {
      held.add(new byte[16 << 10]);
    }
    return held.size() / 64;
  }

  /**
   * The JVM names each thread of its own. Only the spawner's native helper has its maker's name.
   */
  private static void watch(AtomicBoolean spawning, Set<String> confined) {
    String usual = rightsOf(Path.of("/proc/self"));
    while (spawning.get()) {
      for (String id : requireNonNull(new File("/proc/self/task").list())) {
        Path task = Path.of("/proc/self/task", id);
        String rights = rightsOf(task);
        String name = read(task.resolve("comm")).strip();
        if (!rights.isEmpty() && !rights.equals(usual) && !List.of("", "spawner").contains(name)) {
          confined.add(name);
        }
      }
    }
  }

  private static String rightsOf(Path task) {
    return read(task.resolve("status"))
        .lines()
        .filter(line -> line.matches("(CapEff|CapBnd|NoNewPrivs|Seccomp\\w*):.*"))
        .collect(Collectors.joining());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException threadEnded) {
      return "";
    }
  }
}
