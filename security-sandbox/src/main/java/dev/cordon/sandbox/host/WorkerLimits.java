package dev.cordon.sandbox.host;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * What a worker may use before it is ended.
 *
 * @param memoryBytes its own memory, and its frames besides
 * @param stall how long it may work without a result
 * @param sourceStall how long its input may give nothing
 * @param jobProcessorTime the processor time of one job
 * @param packetBytes the largest packet or header that it may send
 */
public record WorkerLimits(
    long memoryBytes,
    int threadCount,
    Duration stall,
    Duration sourceStall,
    Duration jobProcessorTime,
    int packetBytes) {
  /** Returns these limits with no more patience than {@code most}. */
  public WorkerLimits stallingAtMost(Duration most) {
    return new WorkerLimits(
        memoryBytes,
        threadCount,
        Collections.min(List.of(stall, most)),
        sourceStall,
        jobProcessorTime,
        packetBytes);
  }
}
