package dev.cordon.console;

import static dev.cordon.console.PrometheusText.label;
import static java.util.Objects.requireNonNull;

import dev.cordon.FinishedJob;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.media.MediaException.Kind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The durations and failures of jobs, by their labels. Each series starts at 0, or else Prometheus
 * would miss its first increase.
 */
final class JobTotals {
  private final Map<String, DurationHistogram> durations = new LinkedHashMap<>();
  private final Map<String, Long> failures = new LinkedHashMap<>();

  JobTotals() {
    for (Operation operation : Operation.values()) {
      durations.put(outcomeLabels(operation, false), new DurationHistogram());
      durations.put(outcomeLabels(operation, true), new DurationHistogram());
      for (Kind kind : Kind.values()) {
        failures.put(failureLabels(operation, Optional.of(kind)), 0L);
      }
      failures.put(failureLabels(operation, Optional.empty()), 0L);
    }
  }

  private static String outcomeLabels(Operation operation, boolean failed) {
    return label("operation", Call.label(operation))
        + ","
        + label("outcome", failed ? "failure" : "success");
  }

  private static String failureLabels(Operation operation, Optional<Kind> kind) {
    return label("kind", kind.map(Call::label).orElse("other"))
        + ","
        + label("operation", Call.label(operation));
  }

  synchronized void add(FinishedJob job) {
    requireNonNull(durations.get(outcomeLabels(job.operation(), job.hasFailed())))
        .add(job.duration());
    if (job.hasFailed()) {
      failures.merge(failureLabels(job.operation(), job.failureKind()), 1L, Long::sum);
    }
  }

  synchronized void writeTo(PrometheusText text) {
    text.family("cordon_jobs_seconds", "histogram", "Jobs that ended, and how long they took");
    durations.forEach((labels, histogram) -> histogram.writeTo(text, labels));
    text.family("cordon_jobs_seconds_max", "gauge", "The longest job of the last three minutes");
    durations.forEach((labels, histogram) -> histogram.writeLongestTo(text, labels));
    text.family("cordon_jobs_failed_total", "counter", "Jobs that failed or were refused");
    failures.forEach(text::sample);
  }
}
