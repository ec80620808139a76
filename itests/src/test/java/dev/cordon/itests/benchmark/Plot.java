package dev.cordon.itests.benchmark;

import java.util.List;
import java.util.Locale;

/** Draws each ratio with its range and its target, on a logarithmic scale. */
final class Plot {
  private static final int ROW_PIXELS = 22;
  private static final int LEFT = 420;
  private static final int OCTAVE_PIXELS = 84;
  private static final double LOWEST = 0.125;
  private static final int OCTAVES = 5;

  private Plot() {}

  static String of(List<Report.Row> rows) {
    int bottom = ROW_PIXELS * (rows.size() + 2);
    StringBuilder svg = new StringBuilder();
    svg.append(
        tag(
            "svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif'"
                + " font-size='13'>\n"
                + "<rect width='100%%' height='100%%' fill='white'/",
            LEFT + OCTAVES * OCTAVE_PIXELS + 40, bottom + 30));
    svg.append(
        tag(
            "text x='10' y='20' font-weight='bold'>Cordon's speed as a multiple of the peer's:"
                + " median, range, and a bar at the target</text"));
    for (int octave = 0; octave <= OCTAVES; octave++) {
      double ratio = LOWEST * (1 << octave);
      svg.append(
          tag("path d='M%d 32V%d' stroke='%s'/", x(ratio), bottom, ratio == 1 ? "#444" : "#ddd"));
      svg.append(
          tag(
              "text x='%d' y='%d' text-anchor='middle'>%s×</text",
              x(ratio), bottom + 18, ratio < 1 ? ratio : "" + (int) ratio));
    }
    int y = ROW_PIXELS;
    for (Report.Row row : rows) {
      y += ROW_PIXELS;
      String color = row.median() < row.target() ? "#c0392b" : "#1f6feb";
      svg.append(
          tag(
              "text x='%d' y='%d' text-anchor='end'>%s / %s</text",
              LEFT - 12, y + 4, row.work(), row.peer()));
      svg.append(
          tag(
              "path d='M%d %dH%d' stroke='%s' stroke-width='2'/",
              x(row.lowest()), y, x(row.highest()), color));
      svg.append(tag("circle cx='%d' cy='%d' r='4' fill='%s'/", x(row.median()), y, color));
      svg.append(
          row.target() == 0
              ? ""
              : tag("path d='M%d %dv16' stroke='black' stroke-width='2'/", x(row.target()), y - 8));
    }
    return svg + "</svg>\n";
  }

  private static int x(double ratio) {
    return LEFT
        + (int)
            Math.round(
                OCTAVE_PIXELS * Math.clamp(Math.log(ratio / LOWEST) / Math.log(2), 0, OCTAVES));
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private static String tag(String format, Object... values) {
    return "<" + String.format(Locale.ROOT, format, values) + ">\n";
  }
}
