package dev.cordon.internal.boot;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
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
    String first = attempt(task, "");
    threads.add(
        Thread.ofPlatform()
            .name("cordon-" + name)
            .daemon()
            .start(
                () -> {
                  try {
                    for (String failure = first; ; failure = attempt(task, failure)) {
                      Thread.sleep(INTERVAL);
                    }
                  } catch (InterruptedException closed) {
                    // The thread's work is over.
                  }
                }));
  }

  /** Runs a task on a thread of its own, if the platform lasts that long. */
  void once(String name, Duration delay, Runnable task) {
    threads.add(
        Thread.ofPlatform()
            .name("cordon-" + name)
            .daemon()
            .start(
                () -> {
                  try {
                    Thread.sleep(delay);
                    attempt(task, "");
                  } catch (InterruptedException closed) {
                    // It is no longer wanted.
                  }
                }));
  }

  private static String attempt(Runnable task, String lastFailure) {
    try {
      task.run();
      return "";
    } catch (RuntimeException e) {
      String failure = e instanceof MediaException typed ? typed.getMessage() : e.toString();
      if (!failure.equals(lastFailure) && !Thread.currentThread().isInterrupted()) {
        System.getLogger("dev.cordon").log(Level.WARNING, PlainText.of(failure));
      }
      return failure;
    }
  }

  static void logFailure(String what, Runnable task) {
    try {
      task.run();
    } catch (RuntimeException e) {
      System.getLogger("dev.cordon").log(Level.WARNING, what + " failed", e);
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
