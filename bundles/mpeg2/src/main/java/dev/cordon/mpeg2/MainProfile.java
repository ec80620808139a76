package dev.cordon.mpeg2;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.MpegRecipe;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How FFmpeg's MPEG-2 encoder is run. */
final class MainProfile extends MpegRecipe {
  /** The header can state only these. The container keeps the true times. */
  private static final List<Rational> FRAME_TIMES =
      List.of(
          new Rational(1001, 24_000),
          new Rational(1, 24),
          new Rational(1, 25),
          new Rational(1001, 30_000),
          new Rational(1, 30),
          new Rational(1, 50),
          new Rational(1001, 60_000),
          new Rational(1, 60));

  MainProfile() {
    super("mpeg2video");
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    Map<String, String> options = new HashMap<>(super.options(format));
    // The codes of ITU-T H.262, tables 8-2 and 8-3.
    options.putAll(Map.of("profile", "4", "level", fitsMainLevel(format) ? "8" : "4"));
    return options;
  }

  @Override
  public Rational timeBase(MediaFormat format) {
    return Collections.min(
        FRAME_TIMES,
        Comparator.comparingDouble(
            time -> Math.abs(1 / time.toDouble() - format.require(Keys.FRAME_RATE))));
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.as(MediaTypes.VIDEO_MPEG2, "main", fitsMainLevel(wanted) ? "main" : "high");
  }

  private static boolean fitsMainLevel(MediaFormat format) {
    int width = format.require(Keys.WIDTH);
    int height = format.require(Keys.HEIGHT);
    double frameRate = format.require(Keys.FRAME_RATE);
    return width <= 720
        && height <= 576
        && frameRate <= 30
        && frameRate * width * height <= 10_368_000
        && format.get(Keys.BITRATE, 0) <= 15_000_000;
  }
}
