package dev.cordon.vp8;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.encoder.WebmDial;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's wrapper of libvpx's VP8 encoder is run. */
final class Libvpx implements EncoderRecipe {
  private static final int BEST_QUANTIZER = 0;
  private static final int WORST_QUANTIZER = 63;

  @Override
  public String name() {
    return "libvpx";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "deadline",
                EngineKeys.byEffort(format, "realtime", "good", "good"),
                "cpu-used",
                EngineKeys.byEffort(format, "-6", "3", "1")));
    if (rate.mode() == BitrateMode.CQ) {
      // VP8's constant quality is always capped by a bitrate, so the quantizer is pinned instead.
      String quantizer = Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER));
      options.putAll(Map.of("qmin", quantizer, "qmax", quantizer, "b", "1000000"));
    } else {
      options.putAll(WebmDial.options(rate));
      // A negative speed is a fixed one, so the result doesn't depend on the machine's load.
      options.putAll(
          Map.of(
              "deadline",
              "realtime",
              "cpu-used",
              EngineKeys.byEffort(format, "-10", "-6", "-3"),
              "max-intra-rate",
              "600"));
    }
    if (format.get(Keys.HAS_ALPHA, 0) == 1) {
      // A hidden frame of VP8 is a packet of its own, for which the alpha has no twin.
      options.put("auto-alt-ref", "0");
    }
    return options;
  }

  @Override
  public boolean encodesAlpha() {
    return true;
  }

  @Override
  public RateDial dial(long context, MediaFormat format) {
    return WebmDial.of(context, WebmDial.VPX_BITRATE, format);
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.as(MediaTypes.VIDEO_VP8, "main", "0");
  }
}
