package dev.cordon.mpeg4;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.MpegRecipe;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How FFmpeg's MPEG-4 encoder is run. */
final class SimpleProfile extends MpegRecipe {
  /** A level of ISO/IEC 14496-2, annex N, with its code and its most macroblocks and bits. */
  private record Level(String name, int code, int macroblocks, int macroblockRate, int bitrate) {}

  private static final List<Level> LEVELS =
      List.of(
          new Level("1", 1, 99, 1485, 64_000),
          new Level("2", 2, 396, 5940, 128_000),
          new Level("3", 3, 396, 11_880, 384_000),
          new Level("4a", 4, 1200, 36_000, 4_000_000),
          new Level("5", 5, 1620, 40_500, 8_000_000),
          new Level("6", 6, 3600, 108_000, 12_000_000));

  SimpleProfile() {
    super("mpeg4");
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    Map<String, String> options = new HashMap<>(super.options(format));
    options.put("level", Integer.toString(levelOf(format).code));
    return options;
  }

  /** Its clock has 16 bits. */
  @Override
  public Rational timeBase(MediaFormat format) {
    return new Rational(1, 30_000);
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.as(MediaTypes.VIDEO_MPEG4, "simple", levelOf(wanted).name);
  }

  private static Level levelOf(MediaFormat format) {
    int macroblocks =
        Math.ceilDiv(format.require(Keys.WIDTH), 16)
            * Math.ceilDiv(format.require(Keys.HEIGHT), 16);
    return LEVELS.stream()
        .filter(
            level ->
                macroblocks <= level.macroblocks
                    && macroblocks * format.require(Keys.FRAME_RATE) <= level.macroblockRate
                    && format.get(Keys.BITRATE, Integer.MAX_VALUE) <= level.bitrate)
        .findFirst()
        .orElse(LEVELS.getLast());
  }
}
