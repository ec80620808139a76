package dev.cordon.sandbox.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the workers' memory stood at one moment.
 *
 * @param freeBytes what more they may take; below zero once they have too much
 * @param marginBytes what lies between that and the limit itself
 */
record MemoryUse(long freeBytes, long marginBytes, List<Holder> holders) {
  /**
   * One worker.
   *
   * @param claim that of its job; null while it is idle
   * @param active whether it has lately done any work, and so may grow or soon be done
   */
  record Holder(long usedBytes, @Nullable MemoryClaim claim, boolean active) {}

  long usedBytes() {
    return holders.stream().mapToLong(Holder::usedBytes).sum();
  }

  /** Returns what the workers could have in all. */
  long budgetBytes() {
    return Math.max(0, freeBytes + usedBytes());
  }

  long idleBytes() {
    return holders.stream()
        .filter(holder -> holder.claim == null)
        .mapToLong(Holder::usedBytes)
        .sum();
  }
}
