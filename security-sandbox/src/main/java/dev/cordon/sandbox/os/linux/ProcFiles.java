package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.sandbox.os.Child.Protections;
import dev.cordon.sandbox.os.Child.Usage;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code /proc} says of one process. */
record ProcFiles(int pid, Path folder) {
  private static final long TICK_MS = 10;
  private static final int OWN_FILTERS = 2;

  static ProcFiles of(int pid) {
    return new ProcFiles(pid, Path.of("/proc/" + pid));
  }

  Optional<Usage> usage() {
    try {
      Map<String, String> status = status(folder);
      // The process chooses its name, which ends at the last parenthesis. The fields are those of
      // proc_pid_stat(5).
      String stat = Files.readString(folder.resolve("stat"), ISO_8859_1);
      String[] fromThird = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      ResidentMemory memory =
          status.containsKey("RssAnon")
              ? new ResidentMemory(
                  bytes(status, "RssAnon"), bytes(status, "RssShmem"), bytes(status, "VmRSS"))
              : ResidentMemory.ofMappings(Files.readAllLines(folder.resolve("smaps"), ISO_8859_1));
      return Optional.of(
          new Usage(
              memory.privateBytes() + bytes(status, "VmSwap") + bytes(status, "VmPTE"),
              memory.sharedBytes(),
              memory.allBytes(),
              Integer.parseInt(fromThird[17]),
              Duration.ofMillis(
                  TICK_MS * (Long.parseLong(fromThird[11]) + Long.parseLong(fromThird[12])))));
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  boolean isConfined() {
    try {
      Map<String, String> status = status(folder);
      return gainsNoPrivileges(status) && isFiltered(status, fullFilterCount());
    } catch (IOException gone) {
      return false;
    }
  }

  Protections protections() throws IOException {
    int fullFilterCount = fullFilterCount();
    List<Map<String, String>> threads = threadStatuses();
    return new Protections(
        Landlock.version(),
        threads.size(),
        (int) threads.stream().filter(thread -> isFiltered(thread, fullFilterCount)).count(),
        threads.stream()
            .allMatch(
                thread ->
                    gainsNoPrivileges(thread) && thread.getOrDefault("CapPrm", "").matches("0+")),
        ResourceLimit.DATA.of(pid) >= 0
            && ResourceLimit.FILE_SIZE.of(pid) == 0
            && ResourceLimit.CORE.of(pid) == 0);
  }

  private List<Map<String, String>> threadStatuses() throws IOException {
    List<Map<String, String>> threads = new ArrayList<>();
    try (DirectoryStream<Path> tasks = Files.newDirectoryStream(folder.resolve("task"))) {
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
    return threads;
  }

  /** A container's own filter is inherited too. */
  private static int fullFilterCount() throws IOException {
    return filterCount(status(Path.of("/proc/self"))) + OWN_FILTERS;
  }

  private static Map<String, String> status(Path task) throws IOException {
    Map<String, String> fields = new HashMap<>();
    for (String line : Files.readAllLines(task.resolve("status"), ISO_8859_1)) {
      String[] parts = line.split(":", 2);
      // The first line holds the name that the process chose, and a carriage return in it would
      // start a line of its own. The kernel's lines come later, and win.
      if (parts.length == 2) {
        fields.put(parts[0], parts[1].strip());
      }
    }
    return fields;
  }

  private static long bytes(Map<String, String> status, String name) {
    String size = status.getOrDefault(name, "");
    return size.matches("\\d+ kB") ? Long.parseLong(size.replace(" kB", "")) << 10 : 0;
  }

  /** gVisor doesn't say. A worker that has a filter was spawned with no_new_privs. */
  private static boolean gainsNoPrivileges(Map<String, String> status) {
    return status.containsKey("NoNewPrivs")
        ? "1".equals(status.get("NoNewPrivs"))
        : hasFilter(status);
  }

  /** Linux counts the filters from 5.9 on, and gVisor doesn't. */
  private static boolean isFiltered(Map<String, String> status, int fullFilterCount) {
    return status.containsKey("Seccomp_filters")
        ? filterCount(status) >= fullFilterCount
        : hasFilter(status);
  }

  private static boolean hasFilter(Map<String, String> status) {
    return "2".equals(status.get("Seccomp"));
  }

  private static int filterCount(Map<String, String> status) {
    return Integer.parseInt(status.getOrDefault("Seccomp_filters", "0"));
  }
}
