package dev.cordon.av1;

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
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's wrapper of libaom's encoder is run. */
final class Libaom implements EncoderRecipe {
  private static final int BEST_QUANTIZER = 12;
  private static final int WORST_QUANTIZER = 63;

  @Override
  public String name() {
    return "libaom-av1";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    // Its slower usage takes minutes for each second of HD video.
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "usage",
                "realtime",
                "cpu-used",
                EngineKeys.byEffort(format, "8", "7", "5"),
                "row-mt",
                "1"));
    if (rate.mode() == BitrateMode.CQ) {
      options.putAll(
          Map.of(
              "b", "0", "crf", Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER))));
    } else {
      options.putAll(WebmDial.options(rate));
      options.put("aom-params", "max-intra-rate=600");
    }
    return options;
  }

  @Override
  public RateDial dial(long context, MediaFormat format) {
    return WebmDial.of(context, WebmDial.AOM_BITRATE, format);
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.as(
        MediaTypes.VIDEO_AV1,
        wanted.require(Keys.CODED_PIXEL_FORMAT).equals(PixelFormat.I420.label())
            ? "main-8"
            : "main-10",
        "");
  }

  /** A deep profile implies deep pictures. */
  static MediaFormat withDepth(MediaFormat format) {
    boolean deep =
        format
            .get(Keys.PROFILE)
            .filter(
                profile ->
                    Profiles.profileName(MediaTypes.VIDEO_AV1, profile).startsWith("main-10"))
            .isPresent();
    return deep ? format.with(Keys.CODED_PIXEL_FORMAT, PixelFormat.I420P10.label()) : format;
  }
}
