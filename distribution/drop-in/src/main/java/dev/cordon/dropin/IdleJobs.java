package dev.cordon.dropin;

import dev.cordon.media.MediaException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that readers keep between calls, so that each frame costs only its own decoding. A job
 * holds a worker, and few programs dispose of a reader. So an idle job may be closed at any time,
 * and its reader then starts another.
 */
final class IdleJobs {
  private static final Duration IDLE_LIMIT = Duration.ofSeconds(5);
  private static final int MAX_IDLE = Math.max(4, Runtime.getRuntime().availableProcessors());

  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(
          1, Thread.ofPlatform().name("cordon-drop-in-idle").daemon().factory());

  static {
    TIMER.setRemoveOnCancelPolicy(true);
    TIMER.setKeepAliveTime(IDLE_LIMIT.toSeconds(), TimeUnit.SECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  /** The oldest first. It is also the lock. */
  private static final List<Idle> IDLE = new ArrayList<>();

  /** Something that holds a worker. */
  interface Job extends AutoCloseable {
    @Override
    void close();
  }

  private record Idle(Slot<?> slot, long threadId, Future<?> expiry) {}

  /** Where one reader keeps its job. */
  static final class Slot<J extends Job> {
    private @Nullable J job;

    void keep(J idle) {
      Slot<?> surplus;
      synchronized (IDLE) {
        job = idle;
        IDLE.add(
            new Idle(
                this,
                Thread.currentThread().threadId(),
                TIMER.scheduleWithFixedDelay(
                    this::expire,
                    IDLE_LIMIT.toMillis(),
                    IDLE_LIMIT.toMillis(),
                    TimeUnit.MILLISECONDS)));
        surplus = IDLE.size() > MAX_IDLE ? IDLE.getFirst().slot : null;
      }
      if (surplus != null) {
        surplus.close();
      }
    }

    /** Returns the job, unless it was closed meanwhile. It is then the caller's. */
    @Nullable J take() {
      synchronized (IDLE) {
        for (Idle entry : idle(entry -> entry.slot.equals(this))) {
          IDLE.remove(entry);
          entry.expiry.cancel(false);
        }
        J taken = job;
        job = null;
        return taken;
      }
    }

    private void expire() {
      try {
        close();
      } catch (OutOfMemoryError full) {
        // The timer tries again, until take() cancels it.
      }
    }

    void close() {
      J taken = take();
      if (taken != null) {
        taken.close();
      }
    }
  }

  private IdleJobs() {}

  private static List<Idle> idle(Predicate<Idle> wanted) {
    synchronized (IDLE) {
      return IDLE.stream().filter(wanted).toList();
    }
  }

  /**
   * Starts a job. A thread that opens one reader after another has most likely finished with all
   * but the last, so their workers are free for it.
   */
  static <T> T start(Supplier<T> open) {
    idle(entry -> entry.threadId == Thread.currentThread().threadId()).reversed().stream()
        .skip(1)
        .forEach(entry -> entry.slot.close());
    try {
      return open.get();
    } catch (MediaException e) {
      List<Idle> all = idle(unused -> true);
      if (all.isEmpty() || !e.getMessage().contains("max-jobs")) {
        throw e;
      }
      all.forEach(entry -> entry.slot.close());
      return open.get();
    }
  }
}
