package dev.cordon.internal.job.stage;

import static java.util.Objects.requireNonNull;

import dev.cordon.internal.codec.Failures;
import dev.cordon.sandbox.host.HeapReserve;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The end of several tasks: when all are done, or one has failed. */
public final class Completion {
  private final CompletableFuture<Void> all = new CompletableFuture<>();
  private final Runnable onTaskDone;

  /** Kept apart from {@link #all}, which can't be failed while the heap is full. */
  private volatile @Nullable Throwable firstFailure;

  public Completion(int taskCount) {
    onTaskDone = CodecStage.lastOf(taskCount, all);
  }

  /** Returns what one of the tasks completes. */
  public CompletableFuture<?> newTask() {
    CompletableFuture<Void> task = new CompletableFuture<>();
    var unused =
        task.whenComplete(
            (nothing, failure) -> {
              if (failure != null) {
                if (firstFailure == null) {
                  firstFailure = failure;
                }
                all.completeExceptionally(failure);
              } else {
                onTaskDone.run();
              }
            });
    return task;
  }

  public boolean isDone() {
    return all.isDone();
  }

  /** Returns whether all are done within a time, and throws the failure of any. */
  public boolean await(Duration time) {
    try {
      all.get(time.toMillis(), TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException stillRunning) {
      if (firstFailure instanceof RuntimeException failure) {
        throw failure;
      }
      // The tasks wait while the heap is full, which may be this very thread's doing.
      HeapReserve.require();
      return false;
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    } catch (ExecutionException e) {
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }
}
