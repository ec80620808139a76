package dev.cordon.cli;

import dev.cordon.CodecEvent;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes results to standard output and all else to standard error. Text from a file stays text.
 */
record Console(boolean json, boolean quiet) {
  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

  /** Shows control characters as escapes, so that they can't drive the terminal or forge a line. */
  static String plain(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group().equals("\n")
                        ? "\\n"
                        : "\\u%04x".formatted((int) match.group().charAt(0))));
  }

  /** Prints a result as JSON, or else as lines for a person. */
  void result(Map<String, Object> fields, Supplier<List<String>> lines) {
    if (json) {
      System.out.println(Json.of(fields));
    } else {
      lines.get().forEach(line -> System.out.println(plain(line)));
    }
  }

  /** Prints a result as JSON, or else as lines that are broken to fit a terminal. */
  void report(Map<String, Object> fields, Supplier<List<String>> lines) {
    result(
        fields,
        () -> lines.get().stream().flatMap(line -> TextLayout.wrap(plain(line)).stream()).toList());
  }

  /** Prints a line of JSON for each item, or else a table. */
  <T> void listing(
      List<T> items,
      Function<T, Map<String, Object>> fields,
      List<String> columns,
      Function<T, List<String>> row) {
    listing(items, fields, () -> TextLayout.table(columns, items.stream().map(row).toList()));
  }

  /** Prints a line of JSON for each item, or else lines for all of them. */
  <T> void listing(
      List<T> items, Function<T, Map<String, Object>> fields, Supplier<List<String>> lines) {
    if (json) {
      items.forEach(item -> System.out.println(Json.of(fields.apply(item))));
    } else {
      lines.get().forEach(line -> System.out.println(plain(line)));
    }
  }

  /** Tells of a swap or a crash under a running job, as it happens. */
  void event(CodecEvent event) {
    if (!quiet
        && Set.of(
                CodecEvent.Kind.STREAM_MOVED,
                CodecEvent.Kind.STREAM_RECOVERED,
                CodecEvent.Kind.SET_ASIDE)
            .contains(event.kind())) {
      System.err.println(
          (showsProgress() ? ProgressBar.CLEAR_LINE : "") + "cordon: " + plain(event.message()));
    }
  }

  /** Prints a result as JSON, or else a remark beside the real output. */
  void summary(Map<String, Object> fields, String remark) {
    if (json) {
      System.out.println(Json.of(fields));
    } else if (!quiet) {
      System.err.println(plain(remark));
    }
  }

  /** Prints warnings for a person. In JSON they are part of the result. */
  void warnings(String subject, List<String> warnings) {
    if (!json && !quiet) {
      warnings.forEach(
          warning -> System.err.println(plain("cordon: warning: " + subject + ": " + warning)));
    }
  }

  /** Prints a failure for a person, and as JSON too if that was asked for. */
  void failure(Map<String, Object> subject, MediaException failure) {
    System.err.println("cordon: " + plain(failure.getMessage()));
    if (json) {
      Map<String, Object> fields = new LinkedHashMap<>(subject);
      fields.put(
          "error",
          new TreeMap<>(
              Map.of(
                  "kind",
                  failure.kind().name().toLowerCase(Locale.ROOT),
                  "message",
                  failure.getMessage())));
      System.out.println(Json.of(fields));
    }
  }

  /**
   * Returns whether a progress bar is wanted, and standard error is a terminal that can show one.
   */
  boolean showsProgress() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return !quiet
          && !"dumb".equals(System.getenv("TERM"))
          && (device.startsWith("/dev/pts/") || device.startsWith("/dev/tty"));
    } catch (IOException e) {
      return false;
    }
  }
}
