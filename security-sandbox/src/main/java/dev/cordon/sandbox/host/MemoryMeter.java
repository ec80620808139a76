package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.ContainerMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Measures the workers of a platform against the container's limit and the platform's own. */
final class MemoryMeter {
  /** Kept free for the libraries' code, and for what workers can take between two looks. */
  private static final int MARGIN_DIVISOR = 8;

  private static final long MIN_MARGIN_BYTES = 32L << 20;
  private static final long MAX_MARGIN_BYTES = 1L << 30;
  private static final long READING_LASTS_NS = 2_000_000;

  final Set<Worker> workers = ConcurrentHashMap.newKeySet();

  private final OptionalLong totalBytes;
  private final Optional<ContainerMemory> container;
  private volatile Optional<ContainerMemory.Reading> reading = Optional.empty();
  private volatile long readAtNs = System.nanoTime() - READING_LASTS_NS;

  MemoryMeter(OptionalLong totalBytes, Optional<ContainerMemory> container) {
    this.totalBytes = totalBytes;
    this.container = container;
  }

  boolean isBounded() {
    return totalBytes.isPresent() || container.isPresent();
  }

  /** Returns whether the bound can be watched only by measuring each worker. */
  boolean sumsWorkers() {
    return totalBytes.isPresent();
  }

  /** Measures each worker whose figure is older than this. */
  void refresh(long maxAgeNs) {
    for (Worker worker : workers) {
      worker.footprint().refresh(maxAgeNs, worker.isAlive());
    }
  }

  /** The container is read now. Each worker is as it was last measured, which costs more. */
  MemoryUse measure() {
    List<MemoryUse.Holder> holders = new ArrayList<>();
    long usedBytes = 0;
    for (Worker worker : workers) {
      MemoryUse.Holder holder = worker.footprint().holder();
      holders.add(holder);
      usedBytes += holder.usedBytes();
    }
    long freeBytes = totalBytes.orElse(Long.MAX_VALUE / 2) - usedBytes;
    long marginBytes = MIN_MARGIN_BYTES;
    ContainerMemory.Reading now = read().orElse(null);
    if (now != null) {
      marginBytes = marginOf(now);
      freeBytes = Math.min(freeBytes, now.limitBytes() - marginBytes - now.usedBytes());
    }
    return new MemoryUse(freeBytes, marginBytes, holders);
  }

  private static long marginOf(ContainerMemory.Reading reading) {
    return Math.clamp(reading.limitBytes() / MARGIN_DIVISOR, MIN_MARGIN_BYTES, MAX_MARGIN_BYTES);
  }

  private Optional<ContainerMemory.Reading> read() {
    long nowNs = System.nanoTime();
    if (nowNs - readAtNs >= READING_LASTS_NS) {
      reading = container.flatMap(ContainerMemory::read);
      readAtNs = nowNs;
    }
    return reading;
  }

  /** Says what the workers have run into, and how to give them more. */
  String describeBound(MemoryUse use) {
    long budgetMib = use.budgetBytes() >> 20;
    return reading
        .filter(unused -> use.budgetBytes() < totalBytes.orElse(Long.MAX_VALUE))
        .map(
            now ->
                "the container's "
                    + (now.limitBytes() >> 20)
                    + " MiB leave "
                    + budgetMib
                    + " for all workers; if the file is sound, give the container more memory")
        .orElse(
            "all workers together may have "
                + budgetMib
                + " MiB; if the file is sound, raise the setting total-memory-mib");
  }
}
