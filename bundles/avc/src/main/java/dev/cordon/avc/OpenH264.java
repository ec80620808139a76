package dev.cordon.avc;

import dev.cordon.libav.encoder.Described;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.HashMap;
import java.util.Map;

/** How FFmpeg's wrapper of OpenH264 is run. */
record OpenH264(int threadCount) implements EncoderRecipe {
  /** The library uses no more. */
  private static final int MAX_THREADS = 4;

  /** What the library is told at a constant quality, where it only decides the level. */
  static final int IDLE_BITRATE = 2_000_000;

  /** The encoder is the wrapper's first member after its class. */
  private static final int WRAPPER_ENCODER = 8;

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
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "profile",
                profile,
                "qmin",
                "" + finestQuantizer(rate),
                "qmax",
                "" + coarsestQuantizer(rate)));
    if (rate.mode() != BitrateMode.CQ) {
      options.put("b", "" + rate.bitrate());
    }
    options.put("slices", "" + sliceCount(format, threadCount));
    if (!usesCabac(format)) {
      options.put("coder", "cavlc");
    }
    return options;
  }

  /** It has a thread for each slice, and each slice costs bits. */
  static int sliceCount(MediaFormat format, int threadCount) {
    return Math.min(threadCount, EngineKeys.byEffort(format, MAX_THREADS, MAX_THREADS, 1));
  }

  static boolean usesCabac(MediaFormat format) {
    return EngineKeys.byEffort(format, false, true, true)
        && !profileOf(format).equals("constrained-baseline");
  }

  /** For a constant quality, rate control is left no other choice. */
  static int finestQuantizer(RateControl rate) {
    return rate.mode() == BitrateMode.CQ ? rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER) : 4;
  }

  static int coarsestQuantizer(RateControl rate) {
    return rate.mode() == BitrateMode.CQ ? finestQuantizer(rate) : 51;
  }

  static String profileOf(MediaFormat format) {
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
    return OpenH264Dial.of(
        Memory.get(Field.CONTEXT_PRIV_DATA.get(context) + WRAPPER_ENCODER), format);
  }

  @Override
  public MediaFormat describe(MediaFormat wanted, MediaFormat made) {
    return Described.byHeaders(wanted, made);
  }
}
