package dev.cordon.sandbox.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.sandbox.confine.Landlock;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the kernel says of a running worker, and what that worker managed to do when it tried.
 *
 * @param landlockVersion 0 if the kernel has none
 * @param threadCount the worker's threads
 * @param filteredThreadCount those under both of Cordon's seccomp filters
 * @param unprivileged whether no thread has a capability or can gain one
 * @param limited whether its memory is bounded, and it may write no file and no core
 * @param escapes the attempts that succeeded
 */
public record ConfinementReport(
    int landlockVersion,
    int threadCount,
    int filteredThreadCount,
    boolean unprivileged,
    boolean limited,
    List<String> escapes) {
  private static final int OWN_FILTERS = 2;

  /** Examines a worker. */
  public static ConfinementReport of(Worker worker) throws IOException {
    List<String> escapes = attemptEscapes(worker);
    Path process = Path.of("/proc/" + worker.pid());
    // A container's own filter is inherited too.
    int inheritedFilters = filterCount(status(Path.of("/proc/self")));
    List<Map<String, String>> threads = new ArrayList<>();
    try (DirectoryStream<Path> tasks = Files.newDirectoryStream(process.resolve("task"))) {
      for (Path task : tasks) {
        try {
          threads.add(status(task));
        } catch (IOException e) {
          if (Files.exists(task)) {
            throw e;
          }
        }
      }
    }
    String limits = Files.readString(process.resolve("limits"));
    return new ConfinementReport(
        Landlock.version(),
        threads.size(),
        (int)
            threads.stream()
                .filter(thread -> filterCount(thread) >= inheritedFilters + OWN_FILTERS)
                .count(),
        threads.stream()
            .allMatch(
                thread ->
                    "1".equals(thread.get("NoNewPrivs"))
                        && thread.getOrDefault("CapPrm", "").matches("0+")),
        Stream.of("data size +\\d+", "file size +0", "core file size +0")
            .allMatch(limit -> Pattern.compile("Max " + limit).matcher(limits).find()),
        escapes);
  }

  private static List<String> attemptEscapes(Worker worker) throws IOException {
    Path folder = Files.createTempDirectory("cordon-doctor");
    try {
      Files.writeString(folder.resolve("readable"), "readable");
      return worker.selfTest(folder);
    } finally {
      Files.deleteIfExists(folder.resolve("readable"));
      Files.deleteIfExists(folder.resolve("written"));
      Files.delete(folder);
    }
  }

  private static Map<String, String> status(Path task) throws IOException {
    return Files.readAllLines(task.resolve("status"), ISO_8859_1).stream()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .collect(
            Collectors.toMap(
                parts -> parts[0], parts -> parts[1].strip(), (first, unused) -> first));
  }

  private static int filterCount(Map<String, String> status) {
    return Integer.parseInt(status.getOrDefault("Seccomp_filters", "0"));
  }
}
