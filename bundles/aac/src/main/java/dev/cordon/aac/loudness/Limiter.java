package dev.cordon.aac.loudness;

/**
 * Keeps raised sound below full scale. It looks ahead only within a frame, and so adds no delay.
 */
final class Limiter {
  private static final double ATTACK_S = 0.005;
  private static final double RELEASE_S = 0.05;
  private static final float NEARLY_WHOLE = 0.9999f;

  private float gain = 1;

  void apply(float[] samples, FrameShape shape) {
    float peak = 0;
    for (float sample : samples) {
      peak = Math.max(peak, Math.abs(sample));
    }
    if (peak <= 1 && gain >= NEARLY_WHOLE) {
      return;
    }
    int channels = shape.channels();
    float[] ceilings = new float[shape.length()];
    float attack = (float) (1 / (ATTACK_S * shape.rateHz()));
    float ceiling = 1;
    for (int at = ceilings.length - 1; at >= 0; at--) {
      ceiling += (1 - ceiling) * attack;
      for (int channel = 0; channel < channels; channel++) {
        ceiling = Math.min(ceiling, 1 / Math.abs(samples[at * channels + channel]));
      }
      ceilings[at] = ceiling;
    }
    float release = (float) (1 / (RELEASE_S * shape.rateHz()));
    for (int at = 0; at < ceilings.length; at++) {
      gain = Math.min(ceilings[at], gain + (1 - gain) * release);
      for (int channel = 0; channel < channels; channel++) {
        samples[at * channels + channel] *= gain;
      }
    }
  }

  void flush() {
    gain = 1;
  }
}
