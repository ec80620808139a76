package dev.cordon.avc;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.Map;

/** How FFmpeg's wrapper of OpenH264 is run. */
final class OpenH264 implements EncoderRecipe {
  private static final int BEST_QUANTIZER = 12;
  private static final int WORST_QUANTIZER = 48;

  @Override
  public String name() {
    return "libopenh264";
  }

  @Override
  public Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    String profile = profileOf(format).replace('-', '_');
    if (rate.mode() == BitrateMode.CQ) {
      // The wrapper can't set a fixed quantizer, but it can leave rate control no other choice.
      String quantizer = Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER));
      return Map.of("profile", profile, "qmin", quantizer, "qmax", quantizer);
    }
    return Map.of(
        "profile",
        profile,
        "rc_mode",
        "bitrate",
        "b",
        Integer.toString(rate.bitrate()),
        "qmin",
        "4",
        "qmax",
        "51");
  }

  private static String profileOf(MediaFormat format) {
    String profile =
        format
            .get(Keys.PROFILE)
            .map(code -> Profiles.profileName(MediaTypes.VIDEO_AVC, code))
            .orElse("high");
    return switch (profile) {
      case "baseline", "constrained-baseline" -> "constrained-baseline";
      case "main", "high" -> profile;
      default ->
          throw MediaException.unsupported(
              "the H.264 encoder has no profile " + profile + "; use baseline, main or high");
    };
  }

  @Override
  public RateDial dial(long context, MediaFormat format) {
    return RateControl.of(format).mode() == BitrateMode.CQ
        ? RateDial.FIXED
        : new OpenH264Dial(context, format);
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    // A start code, the header, the profile and its constraints come before the level.
    int level = made.require(Keys.CSD_0).asBuffer().get(7);
    return Described.as(MediaTypes.VIDEO_AVC, profileOf(wanted), level / 10 + "." + level % 10);
  }
}
