package dev.cordon.sandbox.host;

import java.time.Duration;

/**
 * Ends workers before the kernel would: first idle ones, and then the one whose job has most
 * outgrown its claim. It looks the more often, the less memory is left.
 */
final class MemoryGuard {
  /** About what one processor can touch for the first time, with huge pages. */
  private static final long FILL_BYTES_PER_MS = 4L << 20;

  private static final long MIN_INTERVAL_MS = 2;
  private static final long MAX_INTERVAL_MS = 250;
  private static final long QUEUE_INTERVAL_MS = 25;
  private static final long FOOTPRINT_LASTS_NS = 100_000_000;

  /** How long the memory of a worker that was ended may take to come back. */
  private static final long GRACE_NS = 1_000_000_000;

  private final MemoryMeter meter;
  private final MemoryQueue queue;
  private final int processorCount = Runtime.getRuntime().availableProcessors();
  private long lastEndNs = System.nanoTime() - GRACE_NS;
  private long freeBytesAtLastEnd;

  MemoryGuard(MemoryMeter meter, MemoryQueue queue) {
    this.meter = meter;
    this.queue = queue;
  }

  /** Does one round, and returns how long to wait for the next. */
  Duration look() {
    meter.refresh(meter.sumsWorkers() ? 0 : FOOTPRINT_LASTS_NS);
    MemoryUse use = meter.measure();
    if (use.freeBytes() < 0) {
      meter.refresh(0);
      use = meter.measure();
    }
    long freedBytes = endIdle(-queue.unpromisedBytes(use));
    if (freedBytes > 0) {
      noteEnd(use);
    }
    if (use.freeBytes() + freedBytes < 0 && (freedBytes > 0 || !awaitsMemoryBack(use))) {
      endGreediest(use);
    }
    long longestMs = queue.advance() > 0 ? QUEUE_INTERVAL_MS : MAX_INTERVAL_MS;
    if (use.holders().stream().allMatch(holder -> holder.claim() == null)) {
      return Duration.ofMillis(longestMs);
    }
    long safeBytes = use.freeBytes() + use.marginBytes() / 4;
    return Duration.ofMillis(
        Math.clamp(safeBytes / (FILL_BYTES_PER_MS * processorCount), MIN_INTERVAL_MS, longestMs));
  }

  private long endIdle(long neededBytes) {
    // What has been ended already is on its way back.
    long comingBytes = System.nanoTime() - lastEndNs < GRACE_NS / 20 ? neededBytes : 0;
    long freedBytes = 0;
    for (Worker worker : meter.workers) {
      long usedBytes = worker.footprint().usedBytes();
      if (freedBytes + comingBytes < neededBytes && worker.endIfIdle()) {
        freedBytes += usedBytes;
      }
    }
    return freedBytes;
  }

  private boolean awaitsMemoryBack(MemoryUse use) {
    return System.nanoTime() - lastEndNs < GRACE_NS
        && use.freeBytes() > Math.min(0, freeBytesAtLastEnd) - use.marginBytes() / 4;
  }

  private void endGreediest(MemoryUse use) {
    Worker greediest = null;
    long mostExcessWorkers = -1;
    long mostBytes = -1;
    for (Worker worker : meter.workers) {
      MemoryClaim claim = worker.footprint().claim();
      if (claim == null || !worker.isAlive()) {
        continue;
      }
      // In whole workers' worth, since a little over a guess is no fault.
      long excessWorkers = queue.excessBytes(claim) / MemoryQueue.WORKER_BYTES;
      long usedBytes = worker.footprint().usedBytes();
      if (excessWorkers > mostExcessWorkers
          || (excessWorkers == mostExcessWorkers && usedBytes > mostBytes)) {
        greediest = worker;
        mostExcessWorkers = excessWorkers;
        mostBytes = usedBytes;
      }
    }
    if (greediest != null) {
      noteEnd(use);
      greediest.endForMemory(
          "the codec's worker was ended at "
              + (mostBytes >> 20)
              + " MiB, since "
              + meter.describeBound(use));
    }
  }

  private void noteEnd(MemoryUse use) {
    lastEndNs = System.nanoTime();
    freeBytesAtLastEnd = use.freeBytes();
  }
}
