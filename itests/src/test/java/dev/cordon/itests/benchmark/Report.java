package dev.cordon.itests.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gathers results, and gives them as the Markdown of {@code docs/speed.md}. */
final class Report {
  /**
   * Cordon's speed as a multiple of a peer's, over the rounds. The target is 0 where there is none.
   */
  record Row(
      String work, String peer, double median, double lowest, double highest, double target) {
    static Row of(String work, String peer, List<Double> ratios, double target) {
      return new Row(work, peer, middle(ratios), ratios.getFirst(), ratios.getLast(), target);
    }
  }

  private static final String COLUMNS =
      "| Task | Compared with | Speed | Range | Target | Cordon, ms | Other tool, ms | CPU | %s |\n"
          + "|---|---|---|---|---|---|---|---|---|";

  private final List<Row> rows = new ArrayList<>();
  private final List<String> contests = new ArrayList<>();
  private final List<String> commands = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final List<String> facts = new ArrayList<>();

  /**
   * Adds a comparison with what users would run. The contenders are Cordon, the peer, and perhaps
   * Cordon without the system's libraries.
   */
  void contest(String work, String peer, String command, Turns turns, double target) {
    Row row = Row.of(work, peer, turns.ratios(1), target);
    rows.add(row);
    String bare =
        turns.contenderCount() > 2
            ? String.format(Locale.ROOT, "%.2f", middle(turns.ratios(2, 1)))
            : "the same";
    add(contests, line(row, turns, 1, bare));
    commands.add("| " + work + " | `" + command.replace("|", "\\|") + "` |");
  }

  /** Adds any other comparison. */
  void ratio(String work, String peer, Turns turns, int index, String memory) {
    add(
        others,
        line(Row.of(work, peer, turns.ratios(index), 0), turns, index, memory)
            .replace(" |  | ", " | "));
  }

  private static String line(Row row, Turns turns, int index, String lastCell) {
    return String.format(
        Locale.ROOT,
        "| %s | %s | **%.2f** | %.2f–%.2f | %s | %.0f | %.0f | %.2f | %s |",
        row.work,
        row.peer,
        row.median,
        row.lowest,
        row.highest,
        row.target == 0 ? "" : row.target + (row.median < row.target ? ", missed" : ""),
        turns.medianSeconds(0) * 1000,
        turns.medianSeconds(index) * 1000,
        turns.processorRatio(index),
        lastCell);
  }

  private static double middle(List<Double> sorted) {
    return sorted.get(sorted.size() / 2);
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  void fact(String format, Object... values) {
    fact(String.format(Locale.ROOT, format, values));
  }

  void fact(String text) {
    add(facts, "- " + text);
  }

  /** A run takes many minutes, so it shows each result as it comes. */
  private static void add(List<String> section, String line) {
    section.add(line);
    System.out.println(line);
  }

  /** Returns the comparisons with what users would run. */
  List<Row> rows() {
    return rows;
  }

  String toMarkdown() {
    return Stream.of(
            section(COLUMNS.formatted("Speed without system libraries"), contests),
            section("| Task | Other tool's command |\n|---|---|", commands),
            section(
                COLUMNS.formatted("MiB").replace(" Target |", "").replaceFirst("\\|---", ""),
                others),
            String.join("\n", facts))
        .collect(Collectors.joining("\n\n", "", "\n"));
  }

  private static String section(String head, List<String> lines) {
    return head + "\n" + String.join("\n", lines);
  }

  static void demand(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException("the outputs differ: " + what);
    }
  }
}
