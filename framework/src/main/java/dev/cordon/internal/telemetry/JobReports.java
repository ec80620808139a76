package dev.cordon.internal.telemetry;

import dev.cordon.CodecEvent;
import dev.cordon.FinishedJob;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Tells listeners of each job that ends. It does so on the job's thread, so that no report waits in
 * a queue, or is lost when the platform closes.
 */
public final class JobReports {
  private final List<Consumer<FinishedJob>> listeners = new CopyOnWriteArrayList<>();

  public CodecEvent.Subscription subscribe(Consumer<? super FinishedJob> listener) {
    Consumer<FinishedJob> own = listener::accept;
    listeners.add(own);
    return () -> listeners.remove(own);
  }

  /** Starts a job that lasts for several calls. */
  public JobRecord begin(FinishedJob.Operation operation) {
    return new JobRecord(operation, this::publish);
  }

  /** Runs a job that is one call. */
  public <T> T run(FinishedJob.Operation operation, Supplier<T> job) {
    JobRecord record = begin(operation);
    try {
      return record.call(job);
    } finally {
      record.end();
    }
  }

  private void publish(FinishedJob job) {
    for (Consumer<FinishedJob> listener : listeners) {
      try {
        listener.accept(job);
      } catch (RuntimeException | Error e) {
        // The job's own result must reach its caller.
        System.getLogger("dev.cordon").log(Level.WARNING, "a listener of finished jobs failed", e);
      }
    }
  }
}
