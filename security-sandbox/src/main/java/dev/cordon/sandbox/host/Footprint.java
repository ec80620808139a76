package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.Child;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What one worker was last seen to hold, and for whom. */
final class Footprint {
  private static final long ACTIVE_WITHIN_NS = TimeUnit.SECONDS.toNanos(2);

  /** Until then a worker counts as what it will soon be. */
  private static final long STARTING_NS = TimeUnit.SECONDS.toNanos(3);

  private static final long STARTED_BYTES = 40L << 20;

  private final WorkerProcess process;
  private final long startedNs = System.nanoTime();
  private volatile @Nullable MemoryClaim claim;
  private volatile long usedBytes;
  private volatile long measuredNs = startedNs;
  private volatile long activeNs = startedNs;
  private volatile Duration processorTime = Duration.ZERO;

  Footprint(WorkerProcess process) {
    this.process = process;
  }

  /** Null while the worker is idle. */
  void chargeTo(@Nullable MemoryClaim job) {
    claim = job;
  }

  @Nullable MemoryClaim claim() {
    return claim;
  }

  void noteRequest(long nowNs) {
    activeNs = nowNs;
  }

  boolean isStarting() {
    return usedBytes < STARTED_BYTES && System.nanoTime() - startedNs < STARTING_NS;
  }

  long usedBytes() {
    return usedBytes;
  }

  MemoryUse.Holder holder() {
    return new MemoryUse.Holder(usedBytes, claim, System.nanoTime() - activeNs < ACTIVE_WITHIN_NS);
  }

  void refresh(long maxAgeNs, boolean alive) {
    if (System.nanoTime() - measuredNs >= maxAgeNs) {
      note(alive ? process.child.usage() : Optional.empty());
    }
  }

  /** The frames of a worker that has ended stay until its job lets them go. */
  void note(Optional<Child.Usage> usage) {
    long sharedBytes = process.sharedBytes();
    measuredNs = System.nanoTime();
    usedBytes =
        usage
            .map(now -> now.ownMemoryBytes() + Math.max(now.sharedBytes(), sharedBytes))
            .orElse(sharedBytes);
    Duration before = processorTime;
    processorTime = usage.map(Child.Usage::processorTime).orElse(before);
    if (!processorTime.equals(before)) {
      activeNs = measuredNs;
    }
  }
}
