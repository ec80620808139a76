package dev.cordon.internal.job;

import dev.cordon.sandbox.host.Resilient;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * A job on a thread of its own, and its result. To cancel it is to interrupt it, and to wait until
 * it has cleaned up. So a job either is cancelled and leaves nothing, or completes.
 */
final class AsyncJob<T> extends CompletableFuture<T> {
  /** Only the application's own code, such as a listener, can hold a job for this long. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final Duration INTERRUPT_INTERVAL = Duration.ofMillis(100);

  private final Thread thread;
  private volatile boolean cancelling;

  /** Set once the job's own code is over, and what the thread runs is the application's. */
  private boolean ended;

  private AsyncJob(Supplier<T> job) {
    thread = Thread.ofPlatform().name("cordon-job").daemon(false).unstarted(() -> run(job));
  }

  static <T> CompletableFuture<T> start(Supplier<T> job) {
    AsyncJob<T> future = new AsyncJob<>(job);
    // Nobody wants the result of a future that was completed from outside, as by orTimeout.
    var unused = future.whenComplete((result, failure) -> future.interrupt());
    future.thread.start();
    return future;
  }

  private void run(Supplier<T> job) {
    try {
      T result = job.get();
      end();
      complete(result);
    } catch (RuntimeException | Error e) {
      end();
      fail(e);
    }
  }

  /** To complete a future with a failure takes memory, and somebody waits for it. */
  private void fail(Throwable cause) {
    do {
      try {
        var unused = cancelling ? super.cancel(false) : completeExceptionally(cause);
        return;
      } catch (OutOfMemoryError full) {
        // Wait for room.
      }
    } while (Resilient.backOff());
  }

  private synchronized void end() {
    ended = true;
    Thread.interrupted();
  }

  private synchronized void interrupt() {
    if (!ended) {
      thread.interrupt();
    }
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    cancelling = true;
    if (!Thread.currentThread().equals(thread)) {
      // More than once, since a listener may swallow an interrupt.
      for (long left = PATIENCE.dividedBy(INTERRUPT_INTERVAL); left > 0 && !isDone(); left--) {
        interrupt();
        // An interrupt of the caller doesn't end this wait: it is often why the caller cancels.
        var unused =
            handle((result, failure) -> true)
                .completeOnTimeout(false, INTERRUPT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)
                .join();
      }
    }
    return super.cancel(mayInterruptIfRunning);
  }
}
