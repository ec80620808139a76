package dev.cordon.av1;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.HashMap;
import java.util.Map;

/**
 * How FFmpeg's wrapper of SVT-AV1 is run. It looks seconds ahead and can't be steered, so it only
 * serves a whole file.
 */
final class SvtAv1 implements EncoderRecipe {
  private static final int BEST_RATE_FACTOR = 12;
  private static final int WORST_RATE_FACTOR = 63;
  private static final int KEY_FRAME_INTERVAL_S = 5;

  /** Below this its blocks do not fit, and libaom is fast enough. */
  private static final int LEAST_SIDE = 64;

  /** Above this, the pictures that it looks ahead at would fill a worker's memory. */
  private static final int MOST_PIXELS = 1920 * 1088;

  private static final int LEAST_BITRATE = 50_000;
  private static final int MOST_BITRATE = 100_000_000;
  private static final int MOST_FRAME_RATE = 240;

  static boolean suits(MediaFormat format) {
    int width = format.require(Keys.WIDTH);
    int height = format.require(Keys.HEIGHT);
    double frameRate = format.get(Keys.FRAME_RATE, 0.0);
    RateControl rate = RateControl.of(format);
    return EngineKeys.isWholeFile(format)
        && Math.min(width, height) >= LEAST_SIDE
        && (width | height) % 2 == 0
        && width * height <= MOST_PIXELS
        && frameRate >= 1
        && frameRate <= MOST_FRAME_RATE
        && (rate.mode() == BitrateMode.CQ
            || (rate.bitrate() >= LEAST_BITRATE && rate.bitrate() <= MOST_BITRATE));
  }

  @Override
  public String name() {
    return "libsvtav1";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    long groupFrames = Math.round(KEY_FRAME_INTERVAL_S * format.require(Keys.FRAME_RATE));
    Map<String, String> options =
        new HashMap<>(
            Map.of("preset", EngineKeys.byEffort(format, "11", "9", "6"), "g", "" + groupFrames));
    options.putAll(
        rate.mode() == BitrateMode.CQ
            ? Map.of("b", "0", "crf", "" + rate.quantizer(BEST_RATE_FACTOR, WORST_RATE_FACTOR))
            : Map.of(
                "b", "" + rate.bitrate(), "svtav1-params", "overshoot-pct=15:undershoot-pct=15"));
    return options;
  }

  @Override
  public RateDial dial(long context, MediaFormat format) {
    return RateDial.FIXED;
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.byHeaders(wanted, made);
  }
}
