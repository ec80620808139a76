package dev.cordon.vp9;

import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.encoder.Vp9Features;
import dev.cordon.libav.encoder.WebmDial;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.MediaFormat;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's wrapper of libvpx's VP9 encoder is run. That libvpx was built for 8 bits alone. */
final class LibvpxVp9 implements EncoderRecipe {
  private static final int BEST_QUANTIZER = 10;
  private static final int WORST_QUANTIZER = 63;

  @Override
  public String name() {
    return "libvpx-vp9";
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
                EngineKeys.byEffort(format, "6", "4", "2"),
                "row-mt",
                "1"));
    if (rate.mode() == BitrateMode.CQ) {
      options.putAll(
          Map.of(
              "b", "0", "crf", Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER))));
    } else {
      options.putAll(WebmDial.options(rate));
      options.putAll(
          Map.of(
              "deadline",
              EngineKeys.byEffort(format, "realtime", "realtime", "good"),
              "cpu-used",
              // A live stream must keep up, and on noisy video 7 is over twice as fast.
              rate.mode() == BitrateMode.VBR && EngineKeys.isWholeFile(format)
                  ? EngineKeys.byEffort(format, "7", "5", "2")
                  : "7",
              "max-intra-rate",
              "600"));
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
    return Vp9Features.of(wanted, Byte.SIZE);
  }
}
