package dev.cordon.internal.telemetry;

import dev.cordon.Check;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Remembers the last trial of a worker, and decides when another is due. */
public final class Readiness {
  private static final String NAME = "ready";

  /** A trial may start a JVM, so no probe or failure causes them more often than this. */
  private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(10);

  private static final Duration LONGEST_INTERVAL = Duration.ofMinutes(5);
  private static final Duration FIRST_WAIT = Duration.ofSeconds(20);

  /** Kubernetes gives a probe one second. */
  private static final Duration LATER_WAIT = Duration.ofMillis(500);

  private static final Check UNKNOWN = failed("the first worker has not answered yet");

  private final Supplier<Check> trial;
  private final LongSupplier startFailures;
  private final LongSupplier runningJobs;
  private final LongSupplier clockNs;
  private CompletableFuture<Check> latest = CompletableFuture.completedFuture(UNKNOWN);
  private Check known = UNKNOWN;
  private long triedNs;
  private long startFailuresAtTrial;

  /**
   * Tries nothing until it is asked.
   *
   * @param startFailures how often a worker could not be started
   */
  public Readiness(
      Supplier<Check> trial,
      LongSupplier startFailures,
      LongSupplier runningJobs,
      LongSupplier clockNs) {
    this.trial = trial;
    this.startFailures = startFailures;
    this.runningJobs = runningJobs;
    this.clockNs = clockNs;
    this.triedNs = clockNs.getAsLong() - SHORTEST_INTERVAL.toNanos();
  }

  public static Check passed(String detail) {
    return new Check(NAME, true, detail);
  }

  public static Check failed(String detail) {
    return new Check(NAME, false, detail);
  }

  /** Starts a trial if one is due. While that takes long, this returns the last result. */
  public Check refreshed() {
    CompletableFuture<Check> awaited;
    Check last;
    synchronized (this) {
      if (latest.isDone()) {
        known = latest.join();
        if (isDue()) {
          startTrial();
        }
      }
      awaited = latest;
      last = known;
    }
    try {
      return awaited.get(
          (last.equals(UNKNOWN) ? FIRST_WAIT : LATER_WAIT).toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return last;
    } catch (ExecutionException | TimeoutException e) {
      return last;
    }
  }

  /** Running jobs are trials too, and a routine one would take memory from them. */
  private boolean isDue() {
    long ageNs = clockNs.getAsLong() - triedNs;
    boolean isTrusted = known.passed() && startFailures.getAsLong() == startFailuresAtTrial;
    return isTrusted
        ? ageNs >= LONGEST_INTERVAL.toNanos() && runningJobs.getAsLong() == 0
        : ageNs >= SHORTEST_INTERVAL.toNanos();
  }

  private void startTrial() {
    triedNs = clockNs.getAsLong();
    startFailuresAtTrial = startFailures.getAsLong();
    latest =
        CompletableFuture.supplyAsync(
                trial, task -> Thread.ofPlatform().name("cordon-readiness").daemon().start(task))
            .exceptionally(fault -> failed("a worker could not be tried: " + fault.getMessage()));
  }
}
