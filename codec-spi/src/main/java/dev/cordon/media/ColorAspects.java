package dev.cordon.media;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a picture's numbers mean, as the code points of ITU-T H.273.
 *
 * @param range a value of {@link Keys#COLOR_RANGE}, or 0 if it is not known
 */
public record ColorAspects(int primaries, int transfer, int matrix, int range) {
  /** The code point of primaries, transfer or matrix that the stream doesn't state. */
  public static final int UNSPECIFIED = 2;

  /** Samples use every value of their depth. */
  public static final int RANGE_FULL = 1;

  /** Samples leave head and foot room, as in broadcast. */
  public static final int RANGE_LIMITED = 2;

  private static final int BT709 = 1;
  private static final int BT601_625_LINES = 5;
  private static final int BT601_525_LINES = 6;
  private static final int BT2020 = 9;

  private record Standard(int android, int primaries, int matrix) {}

  private record Transfer(int android, int transfer) {}

  // Where several rows share an Android value, the first is what that value stands for.
  private static final List<Standard> STANDARDS =
      List.of(
          new Standard(1, 1, 1),
          new Standard(2, 5, 6),
          new Standard(2, 5, 5),
          new Standard(4, 6, 6),
          new Standard(6, 9, 9));
  private static final List<Transfer> TRANSFERS =
      List.of(
          new Transfer(1, 8),
          new Transfer(3, 1),
          new Transfer(3, 6),
          new Transfer(3, 14),
          new Transfer(3, 15),
          new Transfer(6, 16),
          new Transfer(7, 18));

  /** Reads a format's exact keys, or Android's coarser ones where those are absent. */
  public static ColorAspects of(MediaFormat format) {
    int androidStandard = format.get(Keys.COLOR_STANDARD, 0);
    int androidTransfer = format.get(Keys.COLOR_TRANSFER, 0);
    Standard standard =
        STANDARDS.stream()
            .filter(row -> row.android == androidStandard)
            .findFirst()
            .orElse(new Standard(0, UNSPECIFIED, UNSPECIFIED));
    Transfer transfer =
        TRANSFERS.stream()
            .filter(row -> row.android == androidTransfer)
            .findFirst()
            .orElse(new Transfer(0, UNSPECIFIED));
    return new ColorAspects(
        format.get(Keys.CICP_PRIMARIES, standard.primaries),
        format.get(Keys.CICP_TRANSFER, transfer.transfer),
        format.get(Keys.CICP_MATRIX, standard.matrix),
        format.get(Keys.COLOR_RANGE, 0));
  }

  /** Returns whether the transfer function is PQ or HLG. */
  public boolean isHdr() {
    return transfer == 16 || transfer == 18;
  }

  /**
   * Returns these aspects, with what players assume for video of a size in place of each that is
   * not stated. That is BT.709 from HD up, BT.601 below it, and limited range.
   */
  public ColorAspects assumedFor(int width, int height) {
    boolean hd = Math.max(width, height) >= 1280 || Math.min(width, height) >= 720;
    int usualMatrix = primaries == BT2020 || isHdr() ? BT2020 : hd ? BT709 : BT601_525_LINES;
    int shownMatrix = matrix == UNSPECIFIED ? usualMatrix : matrix;
    // Only television's own heights suggest its phosphors. Other video comes from a computer.
    int usualPrimaries =
        switch (hd || shownMatrix == BT709 ? 0 : height) {
          case 576 -> BT601_625_LINES;
          case 480, 486 -> BT601_525_LINES;
          default -> BT709;
        };
    return new ColorAspects(
        primaries != UNSPECIFIED ? primaries : shownMatrix == BT2020 ? BT2020 : usualPrimaries,
        transfer == UNSPECIFIED ? BT709 : transfer,
        shownMatrix,
        range == 0 ? RANGE_LIMITED : range);
  }

  /** Returns the entries that state these aspects, in the exact keys and in Android's. */
  public MediaFormat toFormat() {
    Map<String, Integer> entries = new HashMap<>();
    entries.put(Keys.CICP_PRIMARIES.name(), primaries);
    entries.put(Keys.CICP_TRANSFER.name(), transfer);
    entries.put(Keys.CICP_MATRIX.name(), matrix);
    entries.values().removeIf(code -> code == UNSPECIFIED);
    if (range != 0) {
      entries.put(Keys.COLOR_RANGE.name(), range);
    }
    STANDARDS.stream()
        .filter(row -> row.primaries == primaries && row.matrix == matrix)
        .forEach(row -> entries.put(Keys.COLOR_STANDARD.name(), row.android));
    TRANSFERS.stream()
        .filter(row -> row.transfer == transfer)
        .forEach(row -> entries.put(Keys.COLOR_TRANSFER.name(), row.android));
    return MediaFormat.of(entries);
  }
}
