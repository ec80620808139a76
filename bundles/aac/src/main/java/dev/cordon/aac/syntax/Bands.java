package dev.cordon.aac.syntax;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The scale factor bands of each window length and rate. */
final class Bands {
  private static final Map<String, int[]> TABLES = Tables.read("bands.properties", 10);
  private static final Map<Integer, int[]> WIDTHS = new ConcurrentHashMap<>();

  private Bands() {}

  /** Returns the coefficients in each band. The caller must not change them. */
  static int[] widths(int windowLength, int rateIndex) {
    return WIDTHS.computeIfAbsent(
        windowLength << 4 | rateIndex, unused -> derive(windowLength, rateIndex));
  }

  private static int[] derive(int windowLength, int rateIndex) {
    // Windows of 960 and 120 have the bands of 1024 and 128, as far as they reach.
    int table = windowLength == 960 ? 1024 : windowLength == 120 ? 128 : windowLength;
    for (int index = rateIndex; index >= 0; index--) {
      int[] ends = TABLES.get(table + "." + index);
      if (ends != null) {
        return IntStream.range(0, ends.length)
            .map(band -> Math.min(ends[band], windowLength) - (band == 0 ? 0 : ends[band - 1]))
            .filter(width -> width > 0)
            .toArray();
      }
    }
    throw new BitReader.BadSyntaxException("its rate has no bands");
  }
}
