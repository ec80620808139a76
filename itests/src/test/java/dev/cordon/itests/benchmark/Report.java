package dev.cordon.itests.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints results as Markdown as they come, and keeps the ratios for the plot. */
final class Report {
  /**
   * Cordon's speed as a multiple of a peer's, over the rounds. The target is 0 where there is none.
   */
  record Row(
      String work, String peer, double median, double lowest, double highest, double target) {}

  private final List<Row> rows = new ArrayList<>();

  void ratio(String work, String peer, Turns turns, int index, double target, String memory) {
    if (rows.isEmpty()) {
      System.out.println(
          "| Work | Peer | Speed | Range | Target | Our ms | Its ms | CPU | MiB |\n"
              + "|---|---|---|---|---|---|---|---|---|");
    }
    List<Double> ratios = turns.ratios(index);
    Row row =
        new Row(
            work, peer, ratios.get(ratios.size() / 2), ratios.getFirst(), ratios.getLast(), target);
    rows.add(row);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | **%.2f** | %.2f–%.2f | %s | %.0f | %.0f | %.2f | %s |%n",
        work,
        peer,
        row.median,
        row.lowest,
        row.highest,
        target == 0 ? "" : target + (row.median < target ? ", missed" : ""),
        turns.medianSeconds(0) * 1000,
        turns.medianSeconds(index) * 1000,
        turns.processorRatio(index),
        memory);
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  void fact(String format, Object... values) {
    fact(String.format(Locale.ROOT, format, values));
  }

  void fact(String text) {
    System.out.println("- " + text);
  }

  List<Row> rows() {
    return rows;
  }

  static void demand(boolean holds, String what) {
    if (!holds) {
      throw new IllegalStateException("the outputs differ: " + what);
    }
  }
}
