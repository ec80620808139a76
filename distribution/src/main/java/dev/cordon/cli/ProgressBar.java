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

  static String line(Transcode.Progress progress) {
    double speed = (double) progress.done().toMillis() / Math.max(1, progress.elapsed().toMillis());
    String pace = String.format(Locale.ROOT, "  %.1fx", speed);
    Duration total = progress.total().orElse(Duration.ZERO);
    if (total.toMillis() == 0) {
      return Quantities.clock(progress.done()) + pace;
    }
    double fraction = Math.min(1, (double) progress.done().toMillis() / total.toMillis());
    int filled = (int) (fraction * BAR_COLUMNS);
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
        "[%s%s] %3d%%  %s of %s%s%s",
        "#".repeat(filled),
        "-".repeat(BAR_COLUMNS - filled),
        (int) (fraction * 100),
        Quantities.clock(progress.done()),
        Quantities.clock(total),
        pace,
        left);
  }

  @Override
  public void close() {
    if (shown) {
      System.err.print(CLEAR_LINE);
    }
  }
}
