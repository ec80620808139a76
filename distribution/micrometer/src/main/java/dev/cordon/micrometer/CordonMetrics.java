package dev.cordon.micrometer;

import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Workload;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Meters for a platform's jobs, workers, queue, memory and swaps. Their names start with {@code
 * cordon.}.
 *
 * {@snippet :
 * new CordonMetrics(cordon).bindTo(registry);
 * }
 */
public final class CordonMetrics implements MeterBinder, AutoCloseable {
  private final Cordon cordon;
  private final Tags tags;
  private final Map<MeterRegistry, CodecEvent.Subscription> subscriptions =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** Measures a platform. */
  public CordonMetrics(Cordon cordon) {
    this(cordon, Tags.empty());
  }

  /** Measures a platform, with tags that tell it from others in the same registry. */
  public CordonMetrics(Cordon cordon, Iterable<Tag> tags) {
    this.cordon = cordon;
    this.tags = Tags.of(tags);
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    // A second listener for one registry would count each job twice.
    subscriptions.computeIfAbsent(
        registry, unused -> cordon.onJobFinished(new JobMeters(registry, tags)::record));

    gauge("cordon.jobs.running", "Jobs that run now", Workload::runningJobs).register(registry);
    gauge("cordon.jobs.waiting", "Jobs in the queue", Workload::waitingJobs).register(registry);
    gauge("cordon.workers", "Worker processes", Workload::busyWorkers)
        .tag("state", "busy")
        .register(registry);
    gauge("cordon.workers", "Worker processes", Workload::idleWorkers)
        .tag("state", "idle")
        .register(registry);
    gauge("cordon.memory.used", "Memory that the workers use", Workload::memoryUsedBytes)
        .baseUnit(BaseUnits.BYTES)
        .register(registry);
    gauge("cordon.memory.budget", "Memory that all workers may use", CordonMetrics::budgetBytes)
        .baseUnit(BaseUnits.BYTES)
        .register(registry);

    total("cordon.workers.started", "Workers that were started", Counter.WORKERS_STARTED)
        .register(registry);
    total("cordon.workers.failed", "Workers that died or had to be ended", Counter.WORKERS_FAILED)
        .register(registry);
    total("cordon.swaps", "Streams that switched to another decoder", Counter.STREAMS_MOVED)
        .tag("reason", "upgrade")
        .register(registry);
    total("cordon.swaps", "Streams that switched to another decoder", Counter.STREAMS_RECOVERED)
        .tag("reason", "recovery")
        .register(registry);
    total("cordon.bundles.refused", "Bundles that the gate refused", Counter.BUNDLES_REFUSED)
        .register(registry);
  }

  private static double budgetBytes(Workload workload) {
    return workload.memoryBudgetBytes().stream().asDoubleStream().findAny().orElse(Double.NaN);
  }

  private Gauge.Builder<Cordon> gauge(
      String name, String description, ToDoubleFunction<Workload> value) {
    return Gauge.builder(name, cordon, platform -> value.applyAsDouble(platform.workload()))
        .description(description)
        .tags(tags);
  }

  private FunctionCounter.Builder<Cordon> total(String name, String description, Counter counter) {
    return FunctionCounter.builder(name, cordon, platform -> (double) platform.count(counter))
        .description(description)
        .tags(tags);
  }

  /** Stops recording jobs. The platform stays open. */
  @Override
  public void close() {
    subscriptions.forEach((registry, subscription) -> subscription.close());
    subscriptions.clear();
  }
}
