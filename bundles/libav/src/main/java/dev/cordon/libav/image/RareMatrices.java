package dev.cordon.libav.image;

import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaException;
import java.util.Optional;
import java.util.Set;

/** The matrices of ITU-T H.273 that FFmpeg's scaler lacks. zimg has most of them. */
final class RareMatrices {
  /** RGB, BT.709, unspecified, FCC, BT.601 twice, SMPTE 240M and BT.2020. */
  private static final Set<Integer> COMMON = Set.of(0, 1, 2, 4, 5, 6, 7, 9);

  private static final int YCGCO = 8;

  /** Constant luminance, those that follow from the primaries, and ICtCp. */
  private static final Set<Integer> OF_PRIMARIES = Set.of(10, 12, 13, 14);

  private static final int BT709_PRIMARIES = 1;
  private static final int SRGB_TRANSFER = 13;

  private RareMatrices() {}

  /**
   * Returns the filters that make planar RGB of YUV in a rare matrix.
   *
   * @param layout FFmpeg's name for that RGB
   */
  static Optional<String> toRgb(ColorAspects colors, String layout) {
    if (COMMON.contains(colors.matrix())) {
      return Optional.empty();
    }
    if (colors.matrix() != YCGCO && !OF_PRIMARIES.contains(colors.matrix())) {
      throw refusal(colors);
    }
    int primaries = orElse(colors.primaries(), BT709_PRIMARIES);
    int transfer = orElse(colors.transfer(), SRGB_TRANSFER);
    return Optional.of(
        ("zscale=min=" + colors.matrix() + ":pin=" + primaries + ":tin=" + transfer)
            + (":rin=" + (colors.range() == ColorAspects.RANGE_FULL ? "full" : "limited"))
            + (":m=gbr:r=full:p=" + primaries + ":t=" + transfer + ",format=" + layout));
  }

  private static MediaException refusal(ColorAspects colors) {
    return MediaException.unsupported(
        "its colours are coded with a rare matrix ("
            + colors.matrix()
            + " in ITU-T H.273), which Cordon lacks; save it again as RGB or plain YUV");
  }

  private static int orElse(int code, int fallback) {
    return code == ColorAspects.UNSPECIFIED ? fallback : code;
  }
}
