package dev.cordon.sandbox.host;

import java.time.Duration;

/**
 * The terms on which one job borrows a worker. The times are those of {@link WorkerLimits}.
 *
 * @param fresh whether the worker must serve no other job, before or after
 * @param claim what the worker's memory counts against
 */
public record Loan(
    boolean fresh,
    Duration stall,
    Duration sourceStall,
    Duration processorTime,
    MemoryClaim claim) {
  /** Returns the terms of a job that has none of its own. */
  public static Loan usual(WorkerPolicy policy, MemoryClaim claim) {
    WorkerLimits limits = policy.limits();
    return new Loan(
        !policy.reuse(), limits.stall(), limits.sourceStall(), limits.jobProcessorTime(), claim);
  }

  WorkerLimits applyTo(WorkerLimits limits) {
    return new WorkerLimits(
        limits.memoryBytes(),
        limits.threadCount(),
        stall,
        sourceStall,
        processorTime,
        limits.packetBytes());
  }
}
