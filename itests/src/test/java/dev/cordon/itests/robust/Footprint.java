package dev.cordon.itests.robust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a process holds, as the kernel counts it. */
record Footprint(long memoryMib, long mappings, long descriptors, long threads) {
  static Footprint of(long pid) {
    try {
      Path process = Path.of("/proc/" + pid);
      String anonymous =
          Files.readAllLines(process.resolve("status")).stream()
              .filter(line -> line.startsWith("RssAnon"))
              .findFirst()
              .orElseThrow();
      return new Footprint(
          Long.parseLong(anonymous.replaceAll("\\D", "")) >> 10,
          Files.readAllLines(process.resolve("maps"), ISO_8859_1).size(),
          process.resolve("fd").toFile().list().length,
          process.resolve("task").toFile().list().length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a line for each descriptor, which ends in what it has open. */
  static String openFiles(Process process) {
    return Run.of("ls", "-l", "/proc/" + process.pid() + "/fd").out();
  }

  static long heapMib() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
  }

  /** The slack is for the compiler's code, and for threads and their stacks that come and go. */
  void assertNoMoreThan(Footprint before, long slackMib) {
    assertThat(memoryMib).as("MiB").isLessThanOrEqualTo(before.memoryMib + slackMib);
    assertThat(mappings).as("mappings").isLessThanOrEqualTo(before.mappings + 60);
    assertThat(descriptors).as("descriptors").isLessThanOrEqualTo(before.descriptors + 4);
    assertThat(threads).as("threads").isLessThanOrEqualTo(before.threads + 8);
  }
}
