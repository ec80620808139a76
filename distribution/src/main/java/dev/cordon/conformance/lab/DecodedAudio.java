package dev.cordon.conformance.lab;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gathers a decoder's sound, and checks that it has the encoding, rate and channels of a format.
 */
public final class DecodedAudio {
  private final MediaFormat expected;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  public DecodedAudio(MediaFormat expected) {
    this.expected = expected;
  }

  /** Returns a judge that hears all of the sound, and then gives a verdict on it. */
  public static OutputVerifier judging(
      MediaFormat expected, Function<DecodedAudio, String> verdict) {
    DecodedAudio recording = new DecodedAudio(expected);
    return new OutputVerifier() {
      @Override
      public void accept(Frame frame) {
        recording.add(frame);
      }

      @Override
      public String verdict() {
        return verdict.apply(recording);
      }
    };
  }

  public void add(Frame frame) {
    WrongOutputException.unless(
        frame instanceof AudioFrame sound
            && sound.encoding() == PcmEncoding.of(expected)
            && sound.sampleRateHz() == rateHz()
            && sound.channelCount() == channelCount(),
        "it gave " + frame.format().only(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT, Keys.PCM_ENCODING));
    bytes.writeBytes(frame.toByteArray());
  }

  int rateHz() {
    return expected.require(Keys.SAMPLE_RATE);
  }

  int channelCount() {
    return expected.require(Keys.CHANNEL_COUNT);
  }

  /** Returns some of a channel, with full scale at 1. */
  double[] samples(int channel, int first, int count) {
    ByteBuffer all = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.nativeOrder());
    int sampleBytes = PcmEncoding.of(expected).sampleBytes();
    int length = all.limit() / sampleBytes / channelCount();
    WrongOutputException.unless(first + count <= length, "it gave only " + length + " samples");
    return IntStream.range(first, first + count)
        .map(at -> (at * channelCount() + channel) * sampleBytes)
        .mapToDouble(
            at -> sampleBytes == Short.BYTES ? all.getShort(at) / 32768.0 : all.getFloat(at))
        .toArray();
  }

  /** Returns the level of the last channel, once any gain has settled. */
  public double decibels() {
    return 10
        * Math.log10(
            power(
                samples(
                    channelCount() - 1, AacStreams.SETTLED_SAMPLES, AacStreams.WINDOW_SAMPLES)));
  }

  static double power(double[] samples) {
    return DoubleStream.of(samples).map(sample -> sample * sample).average().orElse(0);
  }

  /** Returns the power at one frequency, by Goertzel's recurrence. */
  static double powerAt(double[] samples, double turnsPerSample) {
    double factor = 2 * Math.cos(2 * Math.PI * turnsPerSample);
    double last = 0;
    double before = 0;
    for (double sample : samples) {
      double next = sample + factor * last - before;
      before = last;
      last = next;
    }
    return 2
        * (last * last + before * before - factor * last * before)
        / samples.length
        / samples.length;
  }
}
