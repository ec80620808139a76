package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the host's background work so that it outlives any {@code Error}. The threads share their
 * heap with the application, so after a failure nothing here needs to allocate or to load a class.
 */
public final class Resilient {
  /** Each look at a full heap costs the application a full collection. */
  private static final long FULL_HEAP_PAUSE_NS = 500_000_000;

  private static final String OUT_OF_MEMORY =
      "the application's JVM ran out of heap, or could not start a thread; raise -Xmx or the limit"
          + " on processes, or run fewer jobs at once";

  @SuppressWarnings("StaticAssignmentOfThrowable") // It is for when none can be made.
  private static final MediaException LAST_RESORT =
      new MediaException(MediaException.Kind.LIMIT, OUT_OF_MEMORY);

  static {
    // Linking a call for the first time can itself need the heap.
    HeapReserve.require();
    var unused = pause(1) && isOutOfMemory(LAST_RESORT);
  }

  private Resilient() {}

  /**
   * Starts a daemon thread that runs a task after each interval, until it is interrupted. No round
   * starts while the heap is full. A failure is logged, unless the round before failed alike.
   */
  public static Thread repeat(String threadName, Duration interval, Runnable task) {
    return start(threadName, interval, task, null);
  }

  /** As {@link #repeat}, but the caller runs the first round, now. */
  public static Thread runAndRepeat(String threadName, Duration interval, Runnable task) {
    return start(threadName, interval, task, attempt(task, null));
  }

  private static Thread start(
      String threadName, Duration interval, Runnable task, @Nullable Throwable firstFailure) {
    long intervalNs = interval.toNanos();
    Runnable loop =
        () -> {
          Throwable last = firstFailure;
          while (pause(intervalNs) && awaitHeap()) {
            last = attempt(task, last);
          }
        };
    return Thread.ofPlatform().name(threadName).daemon().start(loop);
  }

  private static @Nullable Throwable attempt(Runnable task, @Nullable Throwable lastFailure) {
    try {
      task.run();
      return null;
    } catch (Throwable e) {
      logIfNew(e, lastFailure);
      return e;
    }
  }

  private static void logIfNew(Throwable failure, @Nullable Throwable last) {
    try {
      if (!Thread.currentThread().isInterrupted()
          && (last == null || !failure.toString().equals(last.toString()))) {
        String text = failure instanceof MediaException ? failure.getMessage() : failure.toString();
        log("dev.cordon", Level.WARNING, String.valueOf(text), null);
      }
    } catch (Throwable unreportable) {
      // The next round matters more.
    }
  }

  /**
   * Runs a step once the heap has room, and again whenever it runs out of memory. So the step must
   * be safe to repeat. Never call this on the application's thread, which may be what fills the
   * heap.
   *
   * @return false if the step failed for another reason, which is logged, or on an interrupt
   */
  public static boolean complete(Runnable step) {
    while (awaitHeap()) {
      try {
        step.run();
        return true;
      } catch (Throwable e) {
        if (!isOutOfMemory(e)) {
          logIfNew(e, null);
          return false;
        }
        var unused = pause(FULL_HEAP_PAUSE_NS);
      }
    }
    return false;
  }

  /** Waits until the heap has room. Returns false on an interrupt, and keeps the flag set. */
  public static boolean awaitHeap() {
    do {
      try {
        HeapReserve.require();
        return !Thread.currentThread().isInterrupted();
      } catch (Throwable full) {
        // Wait for the application to free some.
      }
    } while (pause(FULL_HEAP_PAUSE_NS));
    return false;
  }

  /** Call this after an {@code OutOfMemoryError}, before trying again. It waits as the above. */
  public static boolean backOff() {
    return pause(FULL_HEAP_PAUSE_NS) && awaitHeap();
  }

  /** Sleeps without allocating. Returns false on an interrupt, and keeps the flag set. */
  public static boolean pause(long durationNs) {
    long startNs = System.nanoTime();
    for (long leftNs = durationNs;
        leftNs > 0 && !Thread.currentThread().isInterrupted();
        leftNs = durationNs - (System.nanoTime() - startNs)) {
      LockSupport.parkNanos(leftNs);
    }
    return !Thread.currentThread().isInterrupted();
  }

  /** Logs a line as plain text, or drops it if the heap is full or the logger throws. */
  public static void log(String logger, Level level, String text, @Nullable Throwable cause) {
    try {
      HeapReserve.require();
      System.getLogger(logger).log(level, PlainText.of(text), cause);
    } catch (Throwable unreportable) {
      // There is nowhere else to say it.
    }
  }

  /**
   * Returns what to fail a job with when the host's own work for it has thrown. It may be a shared
   * instance, so throw a copy. Its kind never counts against a codec.
   */
  public static MediaException jobFailure(Throwable cause) {
    try {
      HeapReserve.require();
      return isOutOfMemory(cause)
          ? new MediaException(MediaException.Kind.LIMIT, OUT_OF_MEMORY, cause)
          : new MediaException(
              MediaException.Kind.SANDBOX,
              "Cordon failed in the application's JVM ("
                  + cause
                  + "); if other jobs fail alike, restart the application",
              cause);
    } catch (Throwable full) {
      return LAST_RESORT;
    }
  }

  /** The JDK wraps one that it meets while it links a call or initializes a class. */
  private static boolean isOutOfMemory(Throwable failure) {
    return failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError;
  }
}
