package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Translates FFmpeg's profiles and levels to Android's. */
final class StreamProfiles {
  private static final int AVC_CONSTRAINED_BASELINE = 66 | 1 << 9;
  private static final int AVC_INTRA = 1 << 11;
  private static final Map<Integer, String> AVC =
      Map.of(
          66,
          "baseline",
          AVC_CONSTRAINED_BASELINE,
          "constrained-baseline",
          77,
          "main",
          88,
          "extended",
          100,
          "high",
          110,
          "high-10",
          122,
          "high-422",
          244,
          "high-444");

  private static final Map<Integer, String> HEVC = Map.of(1, "main", 2, "main-10", 3, "main-still");
  private static final Map<Integer, String> MPEG2 =
      Map.of(0, "422", 1, "high", 2, "spatial", 3, "snr", 4, "main", 5, "simple");
  private static final Map<Integer, String> MPEG2_LEVELS =
      Map.of(4, "high", 6, "high-1440", 8, "main", 10, "low");
  private static final Map<Integer, String> MPEG4 = Map.of(0, "simple", 15, "advanced-simple");
  private static final Map<Integer, String> MPEG4_SIMPLE_LEVELS = Map.of(4, "4a", 8, "0", 9, "0b");

  private StreamProfiles() {}

  static MediaFormat toFormat(String type, int profile, int level, boolean deep) {
    if (profile < 0) {
      return MediaFormat.EMPTY;
    }
    Optional<Integer> androidProfile =
        switch (type) {
          case MediaTypes.VIDEO_AVC ->
              Profiles.profile(type, AVC.getOrDefault(profile & ~AVC_INTRA, ""));
          case MediaTypes.VIDEO_VP9 -> Profiles.profile(type, Integer.toString(profile));
          case MediaTypes.VIDEO_HEVC -> Profiles.profile(type, HEVC.getOrDefault(profile, ""));
          case MediaTypes.VIDEO_AV1 ->
              Profiles.profile(type, profile != 0 ? "" : deep ? "main-10" : "main-8");
          case MediaTypes.VIDEO_MPEG2 -> Profiles.profile(type, MPEG2.getOrDefault(profile, ""));
          case MediaTypes.VIDEO_MPEG4 -> Profiles.profile(type, MPEG4.getOrDefault(profile, ""));
          // Android uses the MPEG-4 audio object type, and FFmpeg one less.
          case MediaTypes.AUDIO_AAC -> Optional.of(profile + 1);
          default -> Optional.empty();
        };
    Map<String, Integer> entries = new HashMap<>();
    androidProfile.ifPresent(value -> entries.put(Keys.PROFILE.name(), value));
    Profiles.level(type, levelName(type, profile, level))
        .ifPresent(value -> entries.put(Keys.LEVEL.name(), value));
    return MediaFormat.of(entries);
  }

  /** FFmpeg doesn't tell HEVC's tier, so this is the main tier's level. */
  private static String levelName(String type, int profile, int level) {
    return switch (type) {
      case MediaTypes.VIDEO_HEVC -> level / 30 + "." + level % 30 / 3;
      case MediaTypes.VIDEO_AV1 -> (2 + level / 4) + "." + level % 4;
      case MediaTypes.VIDEO_MPEG2 -> MPEG2_LEVELS.getOrDefault(level, "");
      case MediaTypes.VIDEO_MPEG4 ->
          profile == 0
              ? MPEG4_SIMPLE_LEVELS.getOrDefault(level, Integer.toString(level))
              : Integer.toString(level);
      default -> level == 9 ? "1b" : level / 10 + "." + level % 10;
    };
  }

  /**
   * FFmpeg learns a profile by decoding, and can't decode every stream of the later object types.
   * Those have an escape in their AudioSpecificConfig (ISO/IEC 14496-3, 1.6.2.1).
   */
  static MediaFormat ofAudioConfig(Bytes config) {
    int bits = config.size() < Short.BYTES ? 0 : config.asBuffer().getChar();
    return bits >> 11 == 31
        ? MediaFormat.EMPTY.with(Keys.PROFILE, 32 + (bits >> 5 & 0x3F))
        : MediaFormat.EMPTY;
  }
}
