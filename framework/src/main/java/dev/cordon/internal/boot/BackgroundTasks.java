package dev.cordon.internal.boot;

import dev.cordon.sandbox.host.Resilient;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs the platform's recurring work. A failure is logged once, and the work goes on. */
final class BackgroundTasks implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofMillis(200);
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(5);

  private final List<Thread> threads = new ArrayList<>();

  /** Runs a task now, so that a short program sees its result, and then on a thread of its own. */
  void repeat(String name, Runnable task) {
    threads.add(Resilient.runAndRepeat("cordon-" + name, INTERVAL, task));
  }

  /** Runs a task on a thread of its own, if the platform lasts that long. */
  void once(String name, Duration delay, Runnable task) {
    long delayNs = delay.toNanos();
    threads.add(
        Thread.ofPlatform()
            .name("cordon-" + name)
            .daemon()
            .start(
                () -> {
                  if (Resilient.pause(delayNs)) {
                    Resilient.complete(task);
                  }
                }));
  }

  static void logFailure(String what, Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      Resilient.log("dev.cordon", Level.WARNING, what + " failed", e);
    }
  }

  static void shutDown(ExecutorService executor, Duration limit) {
    executor.shutdown();
    try {
      if (!executor.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS)) {
        executor.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    try {
      for (Thread thread : threads) {
        thread.join(CLOSE_LIMIT);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
