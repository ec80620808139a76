package dev.cordon.media;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Translates between the names of profiles and levels and Android's numbers for them. */
public final class Profiles {
  private static final Map<String, Map<String, Integer>> PROFILES =
      Map.of(
          MediaTypes.VIDEO_AVC,
          Map.of(
              "baseline",
              0x1,
              "main",
              0x2,
              "extended",
              0x4,
              "high",
              0x8,
              "high-10",
              0x10,
              "high-422",
              0x20,
              "high-444",
              0x40,
              "constrained-baseline",
              0x10000,
              "constrained-high",
              0x80000),
          MediaTypes.VIDEO_VP8,
          Map.of("main", 0x1),
          MediaTypes.VIDEO_VP9,
          Map.of(
              "0",
              0x1,
              "1",
              0x2,
              "2",
              0x4,
              "3",
              0x8,
              "2-hdr",
              0x1000,
              "3-hdr",
              0x2000,
              "2-hdr10-plus",
              0x4000,
              "3-hdr10-plus",
              0x8000),
          MediaTypes.VIDEO_HEVC,
          Map.of(
              "main",
              0x1,
              "main-10",
              0x2,
              "main-still",
              0x4,
              "main-10-hdr10",
              0x1000,
              "main-10-hdr10-plus",
              0x2000),
          MediaTypes.VIDEO_AV1,
          Map.of(
              "main-8", 0x1, "main-10", 0x2, "main-10-hdr10", 0x1000, "main-10-hdr10-plus", 0x2000),
          MediaTypes.VIDEO_H263,
          Map.of("baseline", 0x1),
          MediaTypes.VIDEO_MPEG2,
          Map.of("simple", 0, "main", 1, "422", 2, "snr", 3, "spatial", 4, "high", 5),
          MediaTypes.VIDEO_MPEG4,
          Map.of("simple", 0x1, "advanced-simple", 0x8000),
          MediaTypes.AUDIO_AAC,
          Map.of(
              "main", 1, "lc", 2, "ssr", 3, "ltp", 4, "he", 5, "ld", 23, "he-v2", 29, "eld", 39,
              "xhe", 42));

  private static final Map<String, Map<String, Integer>> LEVELS =
      Map.of(
          MediaTypes.VIDEO_AVC,
              bits("1 1b 1.1 1.2 1.3 2 2.1 2.2 3 3.1 3.2 4 4.1 4.2 5 5.1 5.2 6 6.1 6.2"),
          MediaTypes.VIDEO_HEVC,
              bits("1 2 2.1 3 3.1 4 4.1 5 5.1 5.2 6 6.1 6.2".replaceAll("\\S+", "$0 $0-high")),
          MediaTypes.VIDEO_VP8, bits("0 1 2 3"),
          MediaTypes.VIDEO_VP9, bits("1 1.1 2 2.1 3 3.1 4 4.1 5 5.1 5.2 6 6.1 6.2"),
          MediaTypes.VIDEO_AV1, bits("2 3 4 5 6 7".replaceAll("\\S+", "$0 $0.1 $0.2 $0.3")),
          MediaTypes.VIDEO_H263, bits("10 20 30 40 45 50 60 70"),
          MediaTypes.VIDEO_MPEG2, Map.of("low", 0, "main", 1, "high-1440", 2, "high", 3),
          MediaTypes.VIDEO_MPEG4,
              Map.of(
                  "0", 0x1, "0b", 0x2, "1", 0x4, "2", 0x8, "3", 0x10, "3b", 0x18, "4", 0x20, "4a",
                  0x40, "5", 0x80, "6", 0x100));

  private Profiles() {}

  /** Returns the value of {@link Keys#PROFILE} for a name such as {@code high}. */
  public static Optional<Integer> profile(String type, String name) {
    return Optional.ofNullable(PROFILES.getOrDefault(type, Map.of()).get(name));
  }

  /** Returns the value of {@link Keys#LEVEL} for a name such as {@code 4.1}. Higher is more. */
  public static Optional<Integer> level(String type, String name) {
    return Optional.ofNullable(
        LEVELS.getOrDefault(type, Map.of()).get(name.replaceFirst("\\.0$", "")));
  }

  /** Returns a profile's name, or its number if it has none. */
  public static String profileName(String type, int profile) {
    return nameOf(profile, PROFILES.getOrDefault(type, Map.of()));
  }

  /** Returns a level's name, or its number if it has none. */
  public static String levelName(String type, int level) {
    return nameOf(level, LEVELS.getOrDefault(type, Map.of()));
  }

  private static String nameOf(int code, Map<String, Integer> codes) {
    return codes.entrySet().stream()
        .filter(entry -> entry.getValue() == code)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Integer.toString(code));
  }

  /** For most types, Android gives each level the next bit. */
  private static Map<String, Integer> bits(String names) {
    List<String> levels = List.of(names.split(" ", -1));
    return levels.stream()
        .collect(Collectors.toUnmodifiableMap(name -> name, name -> 1 << levels.indexOf(name)));
  }
}
