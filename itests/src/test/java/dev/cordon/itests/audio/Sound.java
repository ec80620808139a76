package dev.cordon.itests.audio;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.support.Media;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Interleaved samples with full scale at 1, and what tests measure of them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Sound(float[] samples, int rateHz, int channels, int mask) {
  static final double LEVEL = 0.25;

  /** Returns a tone on each channel; {@code mask} is WAVE's. */
  static Sound tones(int rateHz, int length, int mask, double... frequenciesHz) {
    int channels = frequenciesHz.length;
    float[] samples = new float[length * channels];
    for (int at = 0; at < samples.length; at++) {
      int position = at / channels;
      samples[at] =
          (float)
              (LEVEL * Math.sin(2 * Math.PI * frequenciesHz[at % channels] * position / rateHz));
    }
    return new Sound(samples, rateHz, channels, mask);
  }

  static Sound of(Cordon cordon, Path file) {
    return of(cordon, Source.of(file), MediaFormat.EMPTY);
  }

  static Sound of(Cordon cordon, byte[] file) {
    return of(cordon, Source.of("bytes", file), MediaFormat.EMPTY);
  }

  static Sound of(Cordon cordon, Source source, MediaFormat settings) {
    return of(
        cordon.readAudio(
            source,
            ReadOptions.DEFAULT.withPcmEncoding(PcmEncoding.F32).withDecoderSettings(settings)));
  }

  /** Takes frames of floats, which must all have one format. */
  static Sound of(FrameReader<AudioFrame> reader) {
    Set<MediaFormat> formats = new HashSet<>();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] bytes :
        Media.map(
            reader,
            frame -> {
              formats.add(frame.format());
              return frame.toByteArray();
            })) {
      all.writeBytes(bytes);
    }
    assertThat(formats).hasSize(1);
    return of(all.toByteArray(), formats.iterator().next());
  }

  static Sound of(byte[] floats, MediaFormat format) {
    return new Sound(
        MemorySegment.ofArray(floats).toArray(JAVA_FLOAT_UNALIGNED),
        format.require(Keys.SAMPLE_RATE),
        format.require(Keys.CHANNEL_COUNT),
        format.get(Keys.CHANNEL_MASK, 0) >> 2);
  }

  int length() {
    return samples.length / channels;
  }

  double seconds() {
    return (double) length() / rateHz;
  }

  Sound part(double fromS, double toS) {
    return new Sound(
        Arrays.copyOfRange(
            samples,
            ((int) (fromS * rateHz)) * channels,
            Math.min(length(), (int) (toS * rateHz)) * channels),
        rateHz,
        channels,
        mask);
  }

  /** Returns the amplitude of one frequency in one channel, through a Hann window. */
  double amplitude(int channel, double frequencyHz) {
    double real = 0;
    double imaginary = 0;
    for (int at = 0; at < length(); at++) {
      double sample =
          samples[at * channels + channel] * (1 - Math.cos(2 * Math.PI * at / length()));
      real += sample * Math.cos(2 * Math.PI * frequencyHz * at / rateHz);
      imaginary += sample * Math.sin(2 * Math.PI * frequencyHz * at / rateHz);
    }
    return 2 * Math.hypot(real, imaginary) / length();
  }

  double decibels() {
    return 10
        * Math.log10(
            IntStream.range(0, samples.length)
                .mapToDouble(at -> samples[at] * samples[at])
                .average()
                .orElseThrow());
  }

  /** Returns how far below this sound its difference from another lies, in decibels. */
  double likeness(Sound other) {
    float[] difference = new float[samples.length];
    for (int at = 0; at < samples.length; at++) {
      difference[at] = samples[at] - other.samples[at];
    }
    return decibels() - new Sound(difference, rateHz, channels, mask).decibels();
  }

  /** Returns by how many samples another sound is best moved to match this one. */
  int lagOf(Sound other) {
    return IntStream.rangeClosed(-8, 8)
        .boxed()
        .max(
            Comparator.comparingDouble(
                lag ->
                    IntStream.range(8 * channels, samples.length - 8 * channels)
                        .mapToDouble(at -> samples[at] * other.samples[at + lag * channels])
                        .sum()))
        .orElseThrow();
  }

  /** Returns a WAVE file of 16 bits. */
  byte[] toWave() {
    ByteBuffer data = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    for (float sample : samples) {
      data.putShort((short) Math.round(sample * 32_767));
    }
    return Waves.of(Waves.INTEGER, 16, rateHz, channels, mask, data.array());
  }

  /** Encodes this sound into a new file. */
  Path encode(Cordon cordon, Path file, UnaryOperator<Transcode> options) {
    options
        .apply(cordon.transcode(Source.of("sound", toWave()), Destination.replacing(file)))
        .run();
    return file;
  }
}
