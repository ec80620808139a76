package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks from strace's log what workers were denied once their bundles could run. */
final class Denials {
  private static final Pattern CALL =
      Pattern.compile("(\\d+) +(\\w+)\\((.*)\\) += (-?\\d+)(?: (E\\w+))?.*");
  private static final Pattern PATH = Pattern.compile("\"(/[^\"]*)\"");

  /** What every worker's C library and JVM try, and do without. */
  private static final Pattern ROUTINE =
      Pattern.compile(
          "clone3.*|ioctl[012],"
              + " TCGETS.*|openat.*/bundle0/last.java.version.*|openat.*\"/(proc/(self/(maps|stat|status|cgroup|mountinfo|coredump_filter)|meminfo|stat|cpuinfo|sys/vm/overcommit_memory)|sys/devices/system/cpu[^\"]*|sys/kernel/mm/[^\"]*|dev/u?random|etc/(localtime|timezone))\".*");

  /** A call that failed, with its arguments as strace shows them. */
  record Denial(String call, String arguments, String errno) {
    @Override
    public String toString() {
      Matcher path = PATH.matcher(arguments);
      String what = call + "(" + arguments + ")";
      return switch (errno) {
        case "EACCES" -> (path.find() ? "the path " + path.group(1) : "a file") + ", in " + what;
        case "EPERM" -> "the arguments of " + what;
        default -> "the system call " + what;
      };
    }
  }

  private record Call(String thread, String name, String arguments, String result, String errno) {}

  private Denials() {}

  /** Returns whether the host opened the workers' files, so that its refusals are in no call. */
  static boolean lackPaths(Path log) throws IOException {
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      return lines.anyMatch(
          line -> line.contains(" landlock_create_ruleset(") && line.contains("= -1"));
    }
  }

  /** Returns how often each was denied, in the order of their first times. */
  static Map<Denial, Long> in(Path log) throws IOException {
    List<Call> calls;
    try (Stream<String> lines = Files.lines(log, ISO_8859_1)) {
      calls =
          lines
              .map(CALL::matcher)
              .filter(Matcher::matches)
              .map(
                  line ->
                      new Call(
                          line.group(1),
                          line.group(2),
                          line.group(3),
                          line.group(4),
                          Objects.requireNonNullElse(line.group(5), "")))
              .filter(
                  call ->
                      call.name.matches("clone3?|seccomp")
                          || call.errno.matches("EACCES|EPERM|ENOSYS"))
              .toList();
    }
    // A thread may make its first call before the one that made it is logged.
    Set<String> threads = new HashSet<>();
    List<Call> ofWorkers = List.of();
    for (int known = -1; known < threads.size(); ) {
      known = threads.size();
      ofWorkers = afterTightening(calls, threads);
    }
    return ofWorkers.stream()
        .filter(
            call -> !call.errno.isEmpty() && !ROUTINE.matcher(call.name + call.arguments).matches())
        .map(
            call ->
                new Denial(
                    call.name, call.arguments.replaceAll("0x7\\p{XDigit}{11}", "..."), call.errno))
        .collect(
            Collectors.groupingBy(denial -> denial, LinkedHashMap::new, Collectors.counting()));
  }

  /**
   * A worker's main thread filters all its threads before any bundle loads. This adds those that it
   * starts then.
   */
  private static List<Call> afterTightening(List<Call> calls, Set<String> threads) {
    Set<String> mains = new HashSet<>();
    List<Call> found = new ArrayList<>();
    for (Call call : calls) {
      if (mains.contains(call.thread) || threads.contains(call.thread)) {
        // As Felix starts, the JDK asks whether there is a network.
        if (!mains.contains(call.thread) || !call.name.equals("socket")) {
          found.add(call);
        }
        if (call.name.startsWith("clone") && call.errno.isEmpty()) {
          threads.add(call.result);
        }
      } else if (call.name.equals("seccomp") && call.arguments.contains("TSYNC")) {
        mains.add(call.thread);
      }
    }
    return found;
  }
}
