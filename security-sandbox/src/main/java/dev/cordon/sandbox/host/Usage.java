package dev.cordon.sandbox.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/**
 * What the kernel says that a process uses.
 *
 * @param ownMemoryBytes the private pages and page tables, however they were come by
 */
record Usage(long ownMemoryBytes, int threadCount, Duration processorTime) {
  private static final Set<String> OWN_MEMORY = Set.of("RssAnon", "VmSwap", "VmPTE");
  private static final long TICK_MS = 10;

  /** Returns nothing for a process that has ended, or where there is no /proc. */
  static Optional<Usage> of(int pid) {
    try {
      long kibibytes = 0;
      for (String line : Files.readAllLines(Path.of("/proc/" + pid + "/status"), ISO_8859_1)) {
        String[] parts = line.split(":", 2);
        if (OWN_MEMORY.contains(parts[0])) {
          kibibytes += Long.parseLong(parts[1].replace("kB", "").strip());
        }
      }
      // The process chooses its name, which ends at the last parenthesis. The fields are those of
      // proc_pid_stat(5).
      String stat = Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1);
      String[] fromThird = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return Optional.of(
          new Usage(
              kibibytes << 10,
              Integer.parseInt(fromThird[17]),
              Duration.ofMillis(
                  TICK_MS * (Long.parseLong(fromThird[11]) + Long.parseLong(fromThird[12])))));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  /** Returns which limit this is over, and what to do about that. */
  Optional<String> excess(WorkerLimits limits, Duration processorTimeBeforeJob) {
    if (ownMemoryBytes > limits.memoryBytes()) {
      return over((limits.memoryBytes() >> 20) + " MiB", "worker-memory-mib");
    }
    if (threadCount > limits.threadCount()) {
      return over(limits.threadCount() + " threads", "worker-threads");
    }
    return processorTime.minus(processorTimeBeforeJob).compareTo(limits.jobProcessorTime()) > 0
        ? over(limits.jobProcessorTime().toSeconds() + " s of processor time", "job-cpu-seconds")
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
