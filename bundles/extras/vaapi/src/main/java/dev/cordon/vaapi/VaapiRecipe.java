package dev.cordon.vaapi;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's VA-API encoders are run. */
record VaapiRecipe(MediaFormat stream) implements EncoderRecipe {
  @Override
  public String name() {
    return CodecNames.of(stream) + "_vaapi";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    // FFmpeg picks the other types' profiles by the pictures' depth.
    Map<String, String> options =
        new HashMap<>(
            format.type().equals(MediaTypes.VIDEO_AVC)
                ? Map.of("profile", Described.avcProfile(format).replace('-', '_'))
                : Map.of());
    options.put("bf", "0");
    if (rate.mode() == BitrateMode.CQ) {
      int quantizer =
          format.type().equals(MediaTypes.VIDEO_AV1)
              ? rate.quantizer(30, 255)
              : rate.quantizer(12, 48);
      options.putAll(Map.of("rc_mode", "CQP", "global_quality", Integer.toString(quantizer)));
    } else {
      options.put("rc_mode", rate.mode().name());
      options.putAll(rate.hardwareOptions());
    }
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
