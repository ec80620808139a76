package dev.cordon.internal.job.plan;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;

/** An AAC decoder normalizes and compresses by default, as Android's does. A whole job must not. */
public final class CodedLoudness {
  private static final int OFF = -1;
  private static final int WHOLE_GAIN = 127;

  private CodedLoudness() {}

  /**
   * Turns off each loudness key that the caller has not set, unless one that it has set needs it.
   */
  public static MediaFormat unlessAsked(MediaFormat format) {
    if (!format.type().equals(MediaTypes.AUDIO_AAC)) {
      return format;
    }
    // An effect is made of the gains that the two factors scale.
    int factor = format.get(Keys.AAC_DRC_EFFECT_TYPE, OFF) > 0 ? WHOLE_GAIN : 0;
    boolean scalesGains =
        format.get(Keys.AAC_DRC_ATTENUATION_FACTOR, 0) > 0
            || format.get(Keys.AAC_DRC_BOOST_FACTOR, 0) > 0;
    MediaFormat off =
        MediaFormat.EMPTY
            .with(Keys.AAC_DRC_ATTENUATION_FACTOR, factor)
            .with(Keys.AAC_DRC_BOOST_FACTOR, factor)
            .with(Keys.AAC_DRC_HEAVY_COMPRESSION, 0);
    if (!scalesGains) {
      off = off.with(Keys.AAC_DRC_EFFECT_TYPE, OFF);
    }
    if (format.get(Keys.AAC_ENCODED_TARGET_LEVEL, OFF) == OFF) {
      off = off.with(Keys.AAC_DRC_TARGET_REFERENCE_LEVEL, OFF);
    }
    return off.with(format);
  }
}
