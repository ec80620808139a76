package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.Child;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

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

  /** Returns which limit a worker is over, and what to do about that. */
  Optional<String> exceededBy(Child.Usage usage, Duration processorTimeBeforeJob) {
    if (usage.ownMemoryBytes() > memoryBytes) {
      return over((memoryBytes >> 20) + " MiB", "worker-memory-mib");
    }
    if (usage.threadCount() > threadCount) {
      return over(threadCount + " threads", "worker-threads");
    }
    return usage.processorTime().minus(processorTimeBeforeJob).compareTo(jobProcessorTime) > 0
        ? over(jobProcessorTime.toSeconds() + " s of processor time", "job-cpu-seconds")
        : Optional.empty();
  }

  private static Optional<String> over(String amount, String setting) {
    return Optional.of(
        "the codec's worker used more than "
            + amount
            + ", and was ended; if the file is sound, raise the setting "
            + setting);
  }
}
