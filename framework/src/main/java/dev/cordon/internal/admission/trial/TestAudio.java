package dev.cordon.internal.admission.trial;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.Profiles;
import java.lang.foreign.MemorySegment;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sound of every trial, half a second long. A lossy format gets a sweep of its own in each
 * channel, by the formula that {@code make-clips} uses too. Unlike a steady tone, a sweep that is
 * inverted does not pass for one that is late. An exact format gets noise that uses every bit.
 */
record TestAudio(MediaFormat stream) {
  static final double SECONDS = 0.5;
  static final double AMPLITUDE = 8192;

  private static final int FRAME_COUNT = 25;
  private static final int FRAMES_PER_SECOND = 50;

  /** From 5.1 on, this channel is the subwoofer's, of which codecs keep only the bass. */
  private static final int LFE_CHANNEL = 3;

  /** A sweep from a frequency that changes at a steady pace. */
  record Sweep(double startHz, double hzPerSecond) {
    double at(double seconds) {
      return AMPLITUDE * Math.sin(2 * Math.PI * seconds * (startHz + hzPerSecond / 2 * seconds));
    }
  }

  int rateHz() {
    return stream.require(Keys.SAMPLE_RATE);
  }

  int channels() {
    return stream.require(Keys.CHANNEL_COUNT);
  }

  Sweep sweep(int channel) {
    if (channel == LFE_CHANNEL && channels() >= 6) {
      return new Sweep(30, 100);
    }
    // Parametric stereo keeps one waveform for both channels.
    boolean shared =
        Profiles.profileName(stream.type(), stream.get(Keys.PROFILE, 0)).equals("he-v2");
    int own = shared ? 0 : channel % 16;
    double scale = Math.min(1, rateHz() / 7000.0);
    return own % 2 == 0
        ? new Sweep(scale * (200 + 50 * own), scale * 1600)
        : new Sweep(scale * (1000 + 50 * own), scale * -1600);
  }

  /** Returns all of it, with the channels interleaved. */
  short[] samples() {
    int channels = channels();
    double rateHz = rateHz();
    short[] samples = new short[FRAME_COUNT * frameSamples() * channels];
    if (ExactFormats.isExactAudio(stream.type())) {
      fillWithNoise(samples);
      return samples;
    }
    for (int channel = 0; channel < channels; channel++) {
      Sweep sweep = sweep(channel);
      for (int at = channel, sample = 0; at < samples.length; at += channels, sample++) {
        samples[at] = (short) sweep.at(sample / rateHz);
      }
    }
    return samples;
  }

  /** G.711 gets only the levels that it has a code for, and so must keep them too. */
  private void fillWithNoise(short[] samples) {
    Random random = new Random(1);
    String type = stream.type();
    boolean muLaw = type.equals(MediaTypes.AUDIO_G711_MLAW);
    boolean aLaw = type.equals(MediaTypes.AUDIO_G711_ALAW);
    for (int at = 0; at < samples.length; at++) {
      int bits = random.nextInt();
      int exponent = bits >> 16 & 7;
      int step = 2 * (bits & 15) + 1;
      int sign = bits < 0 ? -1 : 1;
      if (muLaw) {
        samples[at] = (short) (sign * 4 * (((step + 32) << exponent) - 33));
      } else if (aLaw) {
        samples[at] = (short) (sign * (exponent == 0 ? 8 * step : (4 * (step + 32)) << exponent));
      } else {
        samples[at] = (short) bits;
      }
    }
    if (!muLaw && !aLaw) {
      samples[1] = Short.MIN_VALUE;
      samples[2] = Short.MAX_VALUE;
    }
  }

  private int frameSamples() {
    return Math.ceilDiv(rateHz(), FRAMES_PER_SECOND);
  }

  Stream<AudioFrame> frames(BlockPool pool) {
    MediaFormat raw = MediaFormat.rawAudio(PcmEncoding.S16, rateHz(), channels());
    MemorySegment all = MemorySegment.ofArray(samples());
    int count = frameSamples();
    return IntStream.range(0, FRAME_COUNT)
        .mapToObj(
            number -> {
              AudioFrame frame =
                  AudioFrame.allocate(pool, raw, count, number * 1_000_000L * count / rateHz());
              frame.samples().copyFrom(all.asSlice(number * frame.sizeBytes(), frame.sizeBytes()));
              return frame;
            });
  }
}
