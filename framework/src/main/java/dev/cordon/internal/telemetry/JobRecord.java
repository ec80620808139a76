package dev.cordon.internal.telemetry;

import dev.cordon.FinishedJob;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.media.MediaException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One job's outcome so far. It is reported once, when the job has ended and its last call has
 * returned: a call that another thread's close cuts short still counts. It keeps no exception,
 * which could keep a dropped job from being collected.
 */
public final class JobRecord {
  private record Report(
      Operation operation,
      Duration duration,
      boolean hasFailed,
      Optional<MediaException.Kind> failureKind)
      implements FinishedJob {}

  private final Operation operation;
  private final Consumer<FinishedJob> listener;
  private final long startNs = System.nanoTime();
  private Optional<MediaException.Kind> failureKind = Optional.empty();
  private boolean failed;
  private boolean awaitsResult;
  private int callCount;
  private boolean ended;
  private boolean reported;

  JobRecord(Operation operation, Consumer<FinishedJob> listener) {
    this.operation = operation;
    this.listener = listener;
    this.awaitsResult = operation == Operation.WRITE;
  }

  /** Runs a call of the application's, and notes what it throws. */
  public <T> T call(Supplier<T> action) {
    synchronized (this) {
      callCount++;
    }
    try {
      return action.get();
    } catch (RuntimeException | Error e) {
      fail(e);
      throw e;
    } finally {
      synchronized (this) {
        callCount--;
      }
      reportIfOver();
    }
  }

  /** As {@link #call}, without a result. */
  public void run(Runnable action) {
    var unused =
        call(
            () -> {
              action.run();
              return true;
            });
  }

  /** As {@link #call}, for a writer's last. With a whole file, earlier failures did no harm. */
  public <T> T finish(Supplier<T> action) {
    return call(
        () -> {
          T result = action.get();
          synchronized (this) {
            awaitsResult = false;
            failed = false;
            failureKind = Optional.empty();
          }
          return result;
        });
  }

  /** Notes a failure, unless there has been one. */
  public synchronized void fail(Throwable failure) {
    if (!failed) {
      failed = true;
      failureKind =
          failure instanceof MediaException known ? Optional.of(known.kind()) : Optional.empty();
    }
  }

  public void end() {
    synchronized (this) {
      ended = true;
    }
    reportIfOver();
  }

  private void reportIfOver() {
    Report report;
    synchronized (this) {
      if (!ended || callCount > 0 || reported) {
        return;
      }
      reported = true;
      report =
          new Report(
              operation,
              Duration.ofNanos(System.nanoTime() - startNs),
              failed || awaitsResult,
              awaitsResult && !failed ? Optional.of(MediaException.Kind.CANCELLED) : failureKind);
    }
    listener.accept(report);
  }
}
