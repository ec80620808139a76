package dev.cordon.libav.encoder;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.List;

/**
 * A VP9 stream's profile and level, and the CodecPrivate that states them (WebM's container
 * guidelines).
 */
public final class Vp9Features {
  /** A level, and its most luma samples a second, samples a picture, and kilobits a second. */
  private record Level(int number, long sampleRate, int pictureSize, int kilobits) {}

  private static final List<Level> LEVELS =
      List.of(
          new Level(10, 829_440, 36_864, 200),
          new Level(11, 2_764_800, 73_728, 800),
          new Level(20, 4_608_000, 122_880, 1800),
          new Level(21, 9_216_000, 245_760, 3600),
          new Level(30, 20_736_000, 552_960, 7200),
          new Level(31, 36_864_000, 983_040, 12_000),
          new Level(40, 83_558_400, 2_228_224, 18_000),
          new Level(41, 160_432_128, 2_228_224, 30_000),
          new Level(50, 311_951_360, 8_912_896, 60_000),
          new Level(51, 588_251_136, 8_912_896, 120_000),
          new Level(52, 1_176_502_272, 8_912_896, 180_000),
          new Level(60, 1_176_502_272, 35_651_584, 180_000),
          new Level(61, 2_353_004_544L, 35_651_584, 240_000),
          new Level(62, 4_706_009_088L, 35_651_584, 480_000));

  private Vp9Features() {}

  /** Describes a 4:2:0 stream of 8 or 10 bits. */
  public static MediaFormat of(MediaFormat stream, int bitDepth) {
    long pixels = (long) stream.require(Keys.WIDTH) * stream.require(Keys.HEIGHT);
    int level =
        LEVELS.stream()
            .filter(
                row ->
                    pixels <= row.pictureSize
                        && pixels * stream.require(Keys.FRAME_RATE) <= row.sampleRate
                        && stream.get(Keys.BITRATE, 0) / 1000 <= row.kilobits)
            .findFirst()
            .orElse(LEVELS.getLast())
            .number;
    int profile = bitDepth > Byte.SIZE ? 2 : 0;
    // Each feature is its number, its length and its value: profile, level, depth and subsampling.
    byte[] codecPrivate = {
      1, 1, (byte) profile, 2, 1, (byte) level, 3, 1, (byte) bitDepth, 4, 1, 0
    };
    return Described.as(
            MediaTypes.VIDEO_VP9, Integer.toString(profile), level / 10 + "." + level % 10)
        .with(Keys.CSD_0, Bytes.copyOf(codecPrivate));
  }
}
