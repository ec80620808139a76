package dev.cordon.internal.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Check;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class ReadinessTest {
  private static final Check UP = Readiness.passed("up");
  private static final Check DOWN = Readiness.failed("down");

  private final AtomicInteger trials = new AtomicInteger();
  private volatile Supplier<Check> worker = () -> UP;
  private long nowNs;
  private long startFailures;
  private long runningJobs;
  private final Readiness readiness =
      new Readiness(
          () -> {
            trials.incrementAndGet();
            return worker.get();
          },
          () -> startFailures,
          () -> runningJobs,
          () -> nowNs);

  private Check after(Duration time) {
    nowNs += time.toNanos();
    return readiness.refreshed();
  }

  /** A probe does not wait long for a trial's thread, which a loaded machine may hold back. */
  private void probeUntil(Check expected) {
    while (!readiness.refreshed().equals(expected)) {
      assertThat(Thread.interrupted()).isFalse();
    }
  }

  @Test
  void probesShareOneTrialForFiveMinutes() {
    for (int probe = 0; probe < 29; probe++) {
      assertThat(after(Duration.ofSeconds(10))).isEqualTo(UP);
    }
    assertThat(trials).hasValue(1);

    worker = () -> DOWN;
    after(Duration.ofSeconds(20));
    probeUntil(DOWN);
    assertThat(trials).hasValue(2);
  }

  @Test
  void busyPlatformIsTriedOnlyAfterAWorkerFailedToStart() {
    runningJobs = 64;
    assertThat(readiness.refreshed()).isEqualTo(UP);
    worker = () -> DOWN;
    assertThat(after(Duration.ofHours(1))).isEqualTo(UP);
    assertThat(trials).hasValue(1);

    startFailures++;
    probeUntil(DOWN);
  }

  @Test
  void failureIsTriedAgainAfterTenSeconds() {
    worker =
        () -> {
          throw new OutOfMemoryError("no thread");
        };
    assertThat(readiness.refreshed().passed()).isFalse();
    worker = () -> UP;
    assertThat(after(Duration.ofSeconds(9)).detail()).contains("no thread");

    after(Duration.ofSeconds(1));
    probeUntil(UP);
    assertThat(trials).hasValue(2);
  }

  @Test
  void slowTrialHoldsNoProbeAndStartsNoOther() {
    assertThat(readiness.refreshed()).isEqualTo(UP);
    CompletableFuture<Check> slow = new CompletableFuture<>();
    worker = slow::join;

    assertThat(after(Duration.ofHours(1))).isEqualTo(UP);
    assertThat(after(Duration.ofHours(1))).isEqualTo(UP);

    assertThat(trials).hasValueLessThanOrEqualTo(2);
    slow.complete(DOWN);
    probeUntil(DOWN);
  }
}
