package dev.cordon.x26x;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's wrapper of x264 is run. */
final class X264 implements EncoderRecipe {
  /** That of a pyramid of B-frames. */
  private static final int REORDER_DEPTH = 2;

  @Override
  public String name() {
    return "libx264";
  }

  @Override
  public boolean refreshesIntra() {
    return true;
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    Map<String, String> options = new HashMap<>(BufferModel.options(rate));
    options.putAll(
        Map.of(
            "preset",
            EngineKeys.byEffort(format, "superfast", "veryfast", "slow"),
            "sc_threshold",
            "0",
            "forced-idr",
            "1",
            "profile",
            Described.avcProfile(format).replace("constrained-", "")));
    if (!EngineKeys.isWholeFile(format)) {
      options.putAll(Map.of("preset", "faster", "bf", "0"));
    } else {
      // With a buffer to keep, its threads would make each run's output another.
      options.putAll(Map.of("maxrate", "0", "bufsize", "0", "threads", "auto"));
    }
    if (!EngineKeys.isWholeFile(format) && rate.mode() != BitrateMode.CQ) {
      // A frame that waits in a look-ahead would get the bitrate of a later one.
      options.put("tune", "zerolatency");
    }
    int period = format.get(Keys.INTRA_REFRESH_PERIOD, 0);
    if (period > 0) {
      options.putAll(
          Map.of("intra-refresh", "1", "g", Integer.toString(Math.max(2, period)), "refs", "1"));
    }
    return options;
  }

  /** This wrapper, unlike the others, looks at its context's rates before each frame. */
  @Override
  public RateDial dial(long context, MediaFormat format) {
    return EngineKeys.isWholeFile(format)
        ? RateDial.FIXED
        : PacedDial.of(
            format,
            Integer.MAX_VALUE,
            model -> {
              AvOptions.set(context, model.toOptions());
              return true;
            });
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    MediaFormat described = Described.byHeaders(wanted, made);
    return EngineKeys.isWholeFile(wanted)
        ? described.with(Keys.REORDER_DEPTH, REORDER_DEPTH)
        : described;
  }
}
