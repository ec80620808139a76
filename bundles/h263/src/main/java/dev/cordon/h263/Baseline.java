package dev.cordon.h263;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.MpegRecipe;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;

/** How FFmpeg's H.263 encoder is run. */
final class Baseline extends MpegRecipe {
  private static final int QCIF_WIDTH = 176;
  private static final int CIF_WIDTH = 352;

  Baseline() {
    super("h263");
  }

  /** The format counts time in NTSC's frames. */
  @Override
  public Rational timeBase(MediaFormat format) {
    return new Rational(1001, 30_000);
  }

  /** By the limits of ITU-T H.263, table X.2. */
  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    int width = wanted.require(Keys.WIDTH);
    int bitrate = wanted.get(Keys.BITRATE, Integer.MAX_VALUE);
    String level =
        width <= QCIF_WIDTH && wanted.require(Keys.FRAME_RATE) <= 15 && bitrate <= 128_000
            ? (bitrate <= 64_000 ? "10" : "45")
            : width <= CIF_WIDTH && bitrate <= 2_048_000
                ? (bitrate <= 384_000 ? "30" : "40")
                : "70";
    return Described.as(MediaTypes.VIDEO_H263, "baseline", level);
  }
}
