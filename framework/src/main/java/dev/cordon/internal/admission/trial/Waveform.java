package dev.cordon.internal.admission.trial;

import dev.cordon.media.MediaTypes;
import java.util.stream.IntStream;

/**
 * Decoded sound, lined up with the sweeps of the {@link TestAudio}. A codec may delay the sound,
 * even by part of a sample, but by the same time in each channel.
 */
final class Waveform {
  private static final double MAX_EARLY_SECONDS = 0.1;
  private static final double MAX_LATE_SECONDS = 0.2;

  /** A codec needs a moment to settle, and may not code its last block. */
  private static final double MARGIN_SECONDS = 0.06;

  /** The sweeps stay far below half of this, so the search needs no more samples. */
  private static final int SEARCH_RATE_HZ = 8000;

  private static final int REFINEMENTS = 8;

  private final TestAudio right;
  private final short[] samples;
  private final int channels;
  private final double rateHz;
  private final int stride;
  private final boolean hasOneOrder;
  private final int anchor;
  private final double delaySeconds;

  Waveform(TestAudio right, short[] samples, int rateHz) {
    this.right = right;
    this.samples = samples;
    this.channels = right.channels();
    this.rateHz = rateHz;
    this.stride = Math.max(1, rateHz / SEARCH_RATE_HZ);
    // Right decoders disagree on which pair of AAC's 7.1 is the front one, but not on the centre.
    this.hasOneOrder = channels <= 6 || !right.stream().type().equals(MediaTypes.AUDIO_AAC);
    this.anchor = hasOneOrder ? 0 : 2;
    this.delaySeconds = refined(roughDelaySeconds());
  }

  double signalToNoiseDb(int channel) {
    TestAudio.Sweep sweep = right.sweep(channel);
    return (hasOneOrder ? IntStream.of(channel) : IntStream.range(0, channels))
        .mapToDouble(given -> signalToNoiseDb(sweep, given, delaySeconds, 1))
        .max()
        .orElseThrow();
  }

  /** Returns how much louder a channel is than its sweep. */
  double gainDb(int channel) {
    int first = (int) ((MARGIN_SECONDS + delaySeconds) * rateHz);
    int count = (int) ((TestAudio.SECONDS - 2 * MARGIN_SECONDS) * rateHz);
    double power = 0;
    for (int at = first; at < first + count; at++) {
      double sample = sample(at, channel);
      power += sample * sample / count;
    }
    return 10 * Math.log10(power / (TestAudio.AMPLITUDE * TestAudio.AMPLITUDE / 2));
  }

  private double signalToNoiseDb(TestAudio.Sweep sweep, int channel, double delay, int step) {
    double signal = 0;
    double noise = 0;
    int end = (int) ((TestAudio.SECONDS - MARGIN_SECONDS + delay) * rateHz);
    for (int at = (int) ((MARGIN_SECONDS + delay) * rateHz); at < end; at += step) {
      double wanted = sweep.at(at / rateHz - delay);
      double difference = sample(at, channel) - wanted;
      signal += wanted * wanted;
      noise += difference * difference;
    }
    return 10 * Math.log10(signal / noise);
  }

  /** Returns the delay at which one channel is most like its sweep. */
  private double roughDelaySeconds() {
    double stepSeconds = stride / rateHz;
    TestAudio.Sweep sweep = right.sweep(anchor);
    double[] wanted =
        IntStream.range(0, (int) (TestAudio.SECONDS / stepSeconds))
            .mapToDouble(at -> sweep.at(at * stepSeconds))
            .toArray();
    int early = (int) (MAX_EARLY_SECONDS / stepSeconds);
    int lags = early + (int) (MAX_LATE_SECONDS / stepSeconds);
    double[] given =
        IntStream.range(0, wanted.length + lags)
            .mapToDouble(at -> sample((at - early) * stride, anchor))
            .toArray();
    int bestLag = early;
    double best = 0;
    for (int lag = 0; lag < lags; lag++) {
      double likeness = 0;
      for (int at = 0; at < wanted.length; at++) {
        likeness += wanted[at] * given[at + lag];
      }
      if (likeness > best) {
        best = likeness;
        bestLag = lag;
      }
    }
    return (bestLag - early) * stepSeconds;
  }

  private double refined(double roughSeconds) {
    TestAudio.Sweep sweep = right.sweep(anchor);
    double delay = roughSeconds;
    double step = stride / rateHz;
    for (int round = 0; round < REFINEMENTS; round++) {
      step /= 2;
      boolean later =
          signalToNoiseDb(sweep, anchor, delay + step, stride)
              > signalToNoiseDb(sweep, anchor, delay - step, stride);
      delay += later ? step : -step;
    }
    return delay;
  }

  private int sample(int at, int channel) {
    return at < 0 || at >= samples.length / channels ? 0 : samples[at * channels + channel];
  }
}
