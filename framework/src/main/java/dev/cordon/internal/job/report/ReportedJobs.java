package dev.cordon.internal.job.report;

import dev.cordon.FinishedJob.Operation;
import dev.cordon.FrameReader;
import dev.cordon.JobLimits;
import dev.cordon.MediaWriter;
import dev.cordon.Sandbox;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.internal.telemetry.JobRecord;
import dev.cordon.internal.telemetry.JobReports;
import dev.cordon.media.Frame;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Opens the jobs that last until they are closed, or are dropped and collected. */
public record ReportedJobs(JobReports reports, Function<JobLimits, WorkerSandbox> sandboxes) {
  public Sandbox sandbox(JobLimits limits) {
    return open(Operation.SANDBOX, limits, ReportedSandbox::new);
  }

  public <F extends Frame> FrameReader<F> reader(
      JobLimits limits, Function<WorkerSandbox, FrameReader<F>> opener) {
    return open(
        Operation.READ, limits, (sandbox, job) -> new ReportedReader<>(opener.apply(sandbox), job));
  }

  public MediaWriter writer(JobLimits limits, Function<WorkerSandbox, MediaWriter> opener) {
    return open(
        Operation.WRITE, limits, (sandbox, job) -> new ReportedWriter(opener.apply(sandbox), job));
  }

  private <T> T open(
      Operation operation, JobLimits limits, BiFunction<WorkerSandbox, JobRecord, T> opener) {
    JobRecord job = reports.begin(operation);
    try {
      return job.call(
          () -> {
            WorkerSandbox sandbox = sandboxes.apply(limits);
            sandbox.whenClosed(job::end);
            return opener.apply(sandbox, job);
          });
    } catch (RuntimeException | Error e) {
      job.end();
      throw e;
    }
  }
}
