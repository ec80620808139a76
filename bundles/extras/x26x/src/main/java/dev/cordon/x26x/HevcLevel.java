package dev.cordon.x26x;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.Optional;

/**
 * A level's limits in the Main tier (H.265, annex A). A stream states its level when it starts, so
 * that bounds every later bitrate.
 */
record HevcLevel(String name, int maxPixels, long maxPixelsPerSecond, int maxBitrate) {
  private static final List<HevcLevel> ALL =
      List.of(
          new HevcLevel("1", 36_864, 552_960, 128_000),
          new HevcLevel("2", 122_880, 3_686_400, 1_500_000),
          new HevcLevel("2.1", 245_760, 7_372_800, 3_000_000),
          new HevcLevel("3", 552_960, 16_588_800, 6_000_000),
          new HevcLevel("3.1", 983_040, 33_177_600, 10_000_000),
          new HevcLevel("4", 2_228_224, 66_846_720, 12_000_000),
          new HevcLevel("4.1", 2_228_224, 133_693_440, 20_000_000),
          new HevcLevel("5", 8_912_896, 267_386_880, 25_000_000),
          new HevcLevel("5.1", 8_912_896, 534_773_760, 40_000_000),
          new HevcLevel("5.2", 8_912_896, 1_069_547_520, 60_000_000),
          new HevcLevel("6", 35_651_584, 1_069_547_520, 60_000_000),
          new HevcLevel("6.1", 35_651_584, 2_139_095_040, 120_000_000),
          new HevcLevel("6.2", 35_651_584, 4_278_190_080L, 240_000_000));

  /** Every decoder of Android has it, and it leaves a small picture's bitrate room to rise. */
  private static final String DEFAULT = "3";

  private static final int BLOCK_PIXELS = 8;

  /**
   * Returns the lowest level that fits, from the one that was asked for on; none at a constant
   * quality.
   */
  static Optional<HevcLevel> of(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    int lowest = format.get(Keys.LEVEL, code(DEFAULT));
    return ALL.stream()
        .filter(
            level ->
                rate.mode() != BitrateMode.CQ
                    && code(level.name) >= lowest
                    && level.maxBitrate >= rate.bitrate()
                    && level.holds(format))
        .findFirst();
  }

  private static int code(String name) {
    return Profiles.level(MediaTypes.VIDEO_HEVC, name).orElseThrow();
  }

  private boolean holds(MediaFormat format) {
    long width = padded(format.require(Keys.WIDTH));
    long height = padded(format.require(Keys.HEIGHT));
    return width * height <= maxPixels
        && width * height * format.require(Keys.FRAME_RATE) <= maxPixelsPerSecond
        && Math.max(width, height) <= Math.sqrt(8.0 * maxPixels);
  }

  private static long padded(long pixels) {
    return Math.ceilDiv(pixels, BLOCK_PIXELS) * BLOCK_PIXELS;
  }
}
