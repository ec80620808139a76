package dev.cordon.spark.internal.executor;

import dev.cordon.media.MediaException;
import java.util.function.Supplier;

/**
 * Gives a job another worker if its own was killed. Spark's retry would repeat all of a task's
 * files, and could not tell a file that crashes every worker from bad luck.
 */
public final class Attempts {
  private static final int MAX_COUNT = 3;

  private int count = 1;

  /** Counts a failure, and returns whether to try again. */
  public boolean allowAnotherAfter(MediaException failure) {
    boolean lostItsWorker =
        failure.kind() == MediaException.Kind.CRASHED
            // The neighbours may have had the memory.
            || (failure.kind() == MediaException.Kind.LIMIT
                && failure.getMessage().contains("all workers"));
    return lostItsWorker && count++ < MAX_COUNT;
  }

  public static <T> T run(Supplier<T> job) {
    for (Attempts attempts = new Attempts(); ; ) {
      try {
        return job.get();
      } catch (MediaException e) {
        if (!attempts.allowAnotherAfter(e)) {
          throw e;
        }
      }
    }
  }
}
