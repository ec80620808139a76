package dev.cordon.internal.admission.trial;

import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The largest frame of each level: H.264's table A-1, H.265's table A.8 and AV1's annex A.3. */
final class LevelLimits {
  /** The first level that holds frames of this many pixels. */
  private record Step(String level, int pixels) {}

  private static final int MACROBLOCK = 16 * 16;

  private static final Map<String, List<Step>> STEPS =
      Map.of(
          MediaTypes.VIDEO_AVC,
          List.of(
              new Step("1", 99 * MACROBLOCK),
              new Step("1.1", 396 * MACROBLOCK),
              new Step("2.1", 792 * MACROBLOCK),
              new Step("2.2", 1620 * MACROBLOCK),
              new Step("3.1", 3600 * MACROBLOCK),
              new Step("3.2", 5120 * MACROBLOCK),
              new Step("4", 8192 * MACROBLOCK),
              new Step("4.2", 8704 * MACROBLOCK),
              new Step("5", 22_080 * MACROBLOCK),
              new Step("5.1", 36_864 * MACROBLOCK),
              new Step("6", 139_264 * MACROBLOCK)),
          MediaTypes.VIDEO_HEVC,
          List.of(
              new Step("1", 36_864),
              new Step("2", 122_880),
              new Step("2.1", 245_760),
              new Step("3", 552_960),
              new Step("3.1", 983_040),
              new Step("4", 2_228_224),
              new Step("5", 8_912_896),
              new Step("6", 35_651_584)),
          MediaTypes.VIDEO_AV1,
          List.of(
              new Step("2", 147_456),
              new Step("2.1", 278_784),
              new Step("3", 665_856),
              new Step("3.1", 1_065_024),
              new Step("4", 2_359_296),
              new Step("5", 8_912_896),
              new Step("6", 35_651_584)));

  private LevelLimits() {}

  /** Returns the lowest level that has room for a frame, if the type has such a table. */
  static Optional<Integer> lowestFor(String type, long pixels) {
    return STEPS.getOrDefault(type, List.of()).stream()
        .filter(step -> pixels <= step.pixels())
        .findFirst()
        .flatMap(step -> Profiles.level(type, step.level()));
  }
}
