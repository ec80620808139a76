package dev.cordon.cli;

import dev.cordon.Transcode;
import java.time.Duration;
import java.util.Locale;

/** One line on a terminal that shows how far a job is, its speed, and the time left. */
final class ProgressBar implements AutoCloseable {
  private static final int BAR_COLUMNS = 28;
  static final String CLEAR_LINE = "\r\033[K";

  private final boolean shown;

  ProgressBar(Console console) {
    shown = console.showsProgress();
  }

  void show(Transcode.Progress progress) {
    if (shown) {
      System.err.print(CLEAR_LINE + line(progress));
    }
  }

  /** Shows how many of several files are done. */
  void show(int done, int total, Duration elapsed) {
    if (shown) {
      System.err.print(
          CLEAR_LINE
              + bar((double) done / total)
              + "  "
              + done
              + " of "
              + total
              + "  "
              + Quantities.clock(elapsed.multipliedBy(total - done).dividedBy(done))
              + " left");
    }
  }

  private static String bar(double fraction) {
    int filled = (int) (fraction * BAR_COLUMNS);
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%%",
        "#".repeat(filled),
        "-".repeat(BAR_COLUMNS - filled),
        (int) (fraction * 100));
  }

  static String line(Transcode.Progress progress) {
    double speed = (double) progress.done().toMillis() / Math.max(1, progress.elapsed().toMillis());
    String pace = String.format(Locale.ROOT, "  %.1fx", speed);
    Duration total = progress.total().orElse(Duration.ZERO);
    if (total.toMillis() == 0) {
      return Quantities.clock(progress.done()) + pace;
    }
    double fraction = Math.min(1, (double) progress.done().toMillis() / total.toMillis());
    String left =
        speed > 0
            ? "  "
                + Quantities.clock(
                    Duration.ofSeconds(
                        (long) Math.ceil(total.toMillis() * (1 - fraction) / speed / 1000)))
                + " left"
            : "";
    return String.format(
        Locale.ROOT,
        "%s  %s of %s%s%s",
        bar(fraction),
        Quantities.clock(progress.done()),
        Quantities.clock(total),
        pace,
        left);
  }

  @Override
  public void close() {
    clear();
  }

  /** Makes room for a line of text. */
  void clear() {
    if (shown) {
      System.err.print(CLEAR_LINE);
    }
  }
}
