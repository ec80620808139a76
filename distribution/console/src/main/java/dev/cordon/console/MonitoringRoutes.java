package dev.cordon.console;

import static dev.cordon.console.PrometheusText.label;

import dev.cordon.Check;
import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Workload;
import java.io.IOException;

/** Answers scrapers and probes. The metrics are named as Micrometer names {@code CordonMetrics}. */
final class MonitoringRoutes implements AutoCloseable {
  private final Cordon cordon;
  private final JobTotals jobs = new JobTotals();
  private final CodecEvent.Subscription subscription;

  MonitoringRoutes(Cordon cordon) {
    this.cordon = cordon;
    this.subscription = cordon.onJobFinished(jobs::add);
  }

  /** A reason may name paths, so it needs a token. */
  void ready(Call call, boolean hasToken) throws IOException {
    Check check = cordon.readiness();
    call.sendWhole(
        check.passed() ? 200 : 503,
        "text/plain; charset=utf-8",
        (check.passed() ? "ready" : "not ready") + (hasToken ? ": " + check.detail() : "") + "\n");
  }

  void metrics(Call call) throws IOException {
    PrometheusText text = new PrometheusText();
    jobs.writeTo(text);
    writeWorkload(text, cordon.workload());
    writeCounters(text);
    call.sendWhole(200, PrometheusText.MEDIA_TYPE, text.toString());
  }

  private static void writeWorkload(PrometheusText text, Workload now) {
    text.family("cordon_jobs_running", "gauge", "Jobs that run now").sample(now.runningJobs());
    text.family("cordon_jobs_waiting", "gauge", "Jobs in the queue").sample(now.waitingJobs());
    text.family("cordon_workers", "gauge", "Worker processes");
    text.sample(label("state", "busy"), now.busyWorkers());
    text.sample(label("state", "idle"), now.idleWorkers());
    text.family("cordon_memory_used_bytes", "gauge", "Memory that the workers use")
        .sample(now.memoryUsedBytes());
    text.family("cordon_memory_budget_bytes", "gauge", "Memory that all workers may use")
        .sample(now.memoryBudgetBytes().stream().asDoubleStream().findAny().orElse(Double.NaN));
  }

  private void writeCounters(PrometheusText text) {
    text.family("cordon_workers_started_total", "counter", "Workers that were started")
        .sample(cordon.count(Counter.WORKERS_STARTED));
    text.family("cordon_workers_failed_total", "counter", "Workers that died or had to be ended")
        .sample(cordon.count(Counter.WORKERS_FAILED));
    text.family("cordon_swaps_total", "counter", "Streams that switched to another decoder");
    text.sample(label("reason", "upgrade"), cordon.count(Counter.STREAMS_MOVED));
    text.sample(label("reason", "recovery"), cordon.count(Counter.STREAMS_RECOVERED));
    text.family("cordon_bundles_refused_total", "counter", "Bundles that the gate refused")
        .sample(cordon.count(Counter.BUNDLES_REFUSED));
  }

  @Override
  public void close() {
    subscription.close();
  }
}
