package dev.cordon.micrometer;

import dev.cordon.FinishedJob;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.media.MediaException.Kind;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.Locale;
import java.util.Optional;

/**
 * The durations and failures of jobs in one registry. Each meter is registered at 0, or else
 * Prometheus would miss its first increase.
 */
final class JobMeters {
  private final MeterRegistry registry;
  private final Tags tags;

  JobMeters(MeterRegistry registry, Tags tags) {
    this.registry = registry;
    this.tags = tags;
    for (Operation operation : Operation.values()) {
      durations(operation, false);
      durations(operation, true);
      for (Kind kind : Kind.values()) {
        failures(operation, Optional.of(kind));
      }
      failures(operation, Optional.empty());
    }
  }

  void record(FinishedJob job) {
    durations(job.operation(), job.hasFailed()).record(job.duration());
    if (job.hasFailed()) {
      failures(job.operation(), job.failureKind()).increment();
    }
  }

  private Timer durations(Operation operation, boolean failed) {
    return Timer.builder("cordon.jobs")
        .description("Jobs that ended, and how long they took")
        .tags(tags)
        .tag("operation", label(operation))
        .tag("outcome", failed ? "failure" : "success")
        .register(registry);
  }

  private Counter failures(Operation operation, Optional<Kind> kind) {
    return Counter.builder("cordon.jobs.failed")
        .description("Jobs that failed or were refused")
        .tags(tags)
        .tag("operation", label(operation))
        .tag("kind", kind.map(JobMeters::label).orElse("other"))
        .register(registry);
  }

  private static String label(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
