package dev.cordon.libav;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.stream.Stream;

/**
 * What a format asks of an AAC decoder's loudness, with Android's defaults for what it leaves out.
 * The values are those of the keys; see {@link Keys#AAC_DRC_TARGET_REFERENCE_LEVEL} and the next.
 *
 * @param explicit whether a key was set to do something, so that failing to do it is an error
 */
public record LoudnessRequest(
    int targetLevel,
    int encodedTargetLevel,
    int cut,
    int boost,
    boolean heavy,
    int effect,
    boolean explicit) {
  /** The value of a level or an effect that asks for nothing. */
  public static final int OFF = -1;

  /** The highest level, and the factor that applies all of a gain. */
  public static final int MAX = 127;

  private static final int MOBILE_TARGET_LEVEL = 64;
  private static final int LIMITED_PLAYBACK_RANGE = 3;
  private static final int LAST_EFFECT = 6;

  public static LoudnessRequest of(MediaFormat format) {
    boolean explicit =
        format.get(Keys.AAC_DRC_TARGET_REFERENCE_LEVEL, OFF) != OFF
            || Stream.of(
                    Keys.AAC_DRC_ATTENUATION_FACTOR,
                    Keys.AAC_DRC_BOOST_FACTOR,
                    Keys.AAC_DRC_HEAVY_COMPRESSION,
                    Keys.AAC_DRC_EFFECT_TYPE)
                .anyMatch(key -> format.get(key, 0) > 0)
            || format.get(Keys.AAC_ENCODED_TARGET_LEVEL, OFF) != OFF;
    return new LoudnessRequest(
        value(format, Keys.AAC_DRC_TARGET_REFERENCE_LEVEL, MOBILE_TARGET_LEVEL, OFF, MAX),
        value(format, Keys.AAC_ENCODED_TARGET_LEVEL, OFF, OFF, MAX),
        value(format, Keys.AAC_DRC_ATTENUATION_FACTOR, MAX, 0, MAX),
        value(format, Keys.AAC_DRC_BOOST_FACTOR, MAX, 0, MAX),
        value(format, Keys.AAC_DRC_HEAVY_COMPRESSION, 1, 0, 1) == 1,
        value(format, Keys.AAC_DRC_EFFECT_TYPE, LIMITED_PLAYBACK_RANGE, OFF, LAST_EFFECT),
        explicit);
  }

  private static int value(
      MediaFormat format, Key<Integer> key, int fallback, int lowest, int highest) {
    int value = format.get(key, fallback);
    if (value < lowest || value > highest) {
      throw MediaException.unsupported(
          key.name() + " is " + value + "; use " + lowest + " to " + highest);
    }
    return value;
  }

  public boolean normalizes() {
    return targetLevel != OFF;
  }

  /** Returns whether the sound stays as it was coded, whatever metadata it has. */
  public boolean isOff() {
    return !normalizes() && cut == 0 && boost == 0 && !heavy && effect == OFF;
  }
}
