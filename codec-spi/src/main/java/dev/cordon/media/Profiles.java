package dev.cordon.media;

import java.util.List;
import java.util.Map;
import java.util.Optional;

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
          MediaTypes.AUDIO_AAC,
          Map.of(
              "main", 1, "lc", 2, "ssr", 3, "ltp", 4, "he", 5, "ld", 23, "he-v2", 29, "eld", 39,
              "xhe", 42));

  /** Android gives each level the next bit. */
  private static final Map<String, List<String>> LEVELS =
      Map.of(
          MediaTypes.VIDEO_AVC,
              words("1 1b 1.1 1.2 1.3 2 2.1 2.2 3 3.1 3.2 4 4.1 4.2 5 5.1 5.2 6 6.1 6.2"),
          MediaTypes.VIDEO_VP8, words("0 1 2 3"),
          MediaTypes.VIDEO_VP9, words("1 1.1 2 2.1 3 3.1 4 4.1 5 5.1 5.2 6 6.1 6.2"));

  private Profiles() {}

  /** Returns the value of {@link Keys#PROFILE} for a name such as {@code high}. */
  public static Optional<Integer> profile(String type, String name) {
    return Optional.ofNullable(PROFILES.getOrDefault(type, Map.of()).get(name));
  }

  /** Returns the value of {@link Keys#LEVEL} for a name such as {@code 4.1}. Higher is more. */
  public static Optional<Integer> level(String type, String name) {
    int index = LEVELS.getOrDefault(type, List.of()).indexOf(name.replaceFirst("\\.0$", ""));
    return index < 0 ? Optional.empty() : Optional.of(1 << index);
  }

  /** Returns a profile's name, or its number if it has none. */
  public static String profileName(String type, int profile) {
    return PROFILES.getOrDefault(type, Map.of()).entrySet().stream()
        .filter(entry -> entry.getValue() == profile)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Integer.toString(profile));
  }

  /** Returns a level's name, or its number if it has none. */
  public static String levelName(String type, int level) {
    List<String> names = LEVELS.getOrDefault(type, List.of());
    int index = Integer.numberOfTrailingZeros(level);
    return Integer.bitCount(level) == 1 && index < names.size()
        ? names.get(index)
        : Integer.toString(level);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
