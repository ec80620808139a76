package dev.cordon.conformance.lab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.MediaCodecInfo;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;

/**
 * The suite's sound: 0.4 s of a tone of its own in each channel, as {@code make-clips} has it too.
 */
public final class TestAudio {
  private static final double LEVEL = 0.25;
  private static final double SECONDS = 0.4;

  /** In WAVE's order. The fourth of six is the low-frequency channel. */
  private static final int[] TONES_HZ = {440, 660, 550, 30, 330, 770, 880, 990};

  private TestAudio() {}

  private static int toneHz(int channel, int channelCount) {
    return TONES_HZ[channelCount == 5 && channel >= 3 ? channel + 1 : channel];
  }

  private static double value(int at, int channel, int channelCount, int rateHz) {
    return LEVEL * Math.sin(2 * Math.PI * toneHz(channel, channelCount) * at / rateHz);
  }

  /** Demands each tone in its channel, at about its level. */
  public static OutputVerifier heard(MediaFormat format) {
    return DecodedAudio.judging(
        format,
        sound -> {
          for (int channel = 0; channel < sound.channelCount(); channel++) {
            int toneHz = toneHz(channel, sound.channelCount());
            double[] samples = sound.samples(channel, sound.rateHz() / 4, sound.rateHz() / 10);
            double power = DecodedAudio.powerAt(samples, (double) toneHz / sound.rateHz());
            double gain = power / (LEVEL * LEVEL / 2);
            WrongOutputException.unless(
                power > 0.7 * DecodedAudio.power(samples) && gain > 0.4 && gain < 2,
                "channel " + channel + " lacks its tone of " + toneHz + " Hz");
          }
          return "each channel has its tone";
        });
  }

  /** Demands every sample, to a depth. */
  public static Function<MediaFormat, OutputVerifier> exactTo(int bits) {
    return format ->
        DecodedAudio.judging(
            format,
            sound -> {
              for (int channel = 0; channel < sound.channelCount(); channel++) {
                double[] samples = sound.samples(channel, 0, (int) (SECONDS * sound.rateHz()));
                for (int at = 0; at < samples.length; at++) {
                  if (!(Math.abs(
                          samples[at] - value(at, channel, sound.channelCount(), sound.rateHz()))
                      <= Math.scalb(1.25, 1 - bits))) {
                    throw new WrongOutputException(
                        "sample " + at + " of channel " + channel + " is wrong");
                  }
                }
              }
              return "every sample is right to " + bits + " bits";
            });
  }

  /** Encodes the tones from 16-bit samples, or from floats if the format asks for those. */
  public static Sample encode(
      Lab lab,
      MediaCodecInfo encoder,
      MediaFormat format,
      Function<MediaFormat, OutputVerifier> judge) {
    int rateHz = format.require(Keys.SAMPLE_RATE);
    int channels = format.require(Keys.CHANNEL_COUNT);
    PcmEncoding encoding = PcmEncoding.of(format);
    Sample sample =
        lab.encode(
            encoder,
            format,
            judge,
            pump -> {
              try (AudioFrame frame =
                  AudioFrame.allocate(
                      pump.codec().blockPool(),
                      MediaFormat.rawAudio(encoding, rateHz, channels),
                      (int) (SECONDS * rateHz),
                      0)) {
                boolean floats = encoding == PcmEncoding.F32;
                frame
                    .samples()
                    .copyFrom(
                        MemorySegment.ofArray(pcm(rateHz, channels, floats ? 32 : 16, floats)));
                pump.feed(frame);
              }
            });
    // Opus decodes to 48 kHz unless it is told the rate.
    return new Sample(
        sample.name(),
        sample
            .format()
            .without(Keys.PCM_ENCODING)
            .with(format.only(Keys.SAMPLE_RATE, Keys.PCM_ENCODING)),
        sample.packets(),
        judge);
  }

  /** Returns the tones as a WAVE file. */
  public static byte[] wave(int rateHz, int channels, int bits, boolean floats) {
    byte[] data = pcm(rateHz, channels, bits, floats);
    int blockBytes = channels * bits / 8;
    return ByteBuffer.allocate(44 + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(US_ASCII))
        .putInt(36 + data.length)
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(16)
        .putShort((short) (floats ? 3 : 1))
        .putShort((short) channels)
        .putInt(rateHz)
        .putInt(rateHz * blockBytes)
        .putShort((short) blockBytes)
        .putShort((short) bits)
        .put("data".getBytes(US_ASCII))
        .putInt(data.length)
        .put(data)
        .array();
  }

  private static byte[] pcm(int rateHz, int channels, int bits, boolean floats) {
    int count = channels * (int) (SECONDS * rateHz);
    ByteBuffer bytes = ByteBuffer.allocate(count * bits / 8);
    for (int at = 0; at < count; at++) {
      double value = value(at / channels, at % channels, channels, rateHz);
      long coded =
          !floats
              ? Math.round(Math.scalb(value, bits - 1))
              : bits == 16
                  ? Float.floatToFloat16((float) value)
                  : Float.floatToIntBits((float) value);
      for (int shift = 0; shift < bits; shift += 8) {
        bytes.put((byte) (coded >> shift));
      }
    }
    return bytes.array();
  }

  /** Demands a note, a quarter of a second into a tune. */
  public static Function<MediaFormat, OutputVerifier> note(int pitchHz) {
    return format ->
        DecodedAudio.judging(
            format,
            sound -> {
              double[] samples = sound.samples(0, sound.rateHz() / 4, sound.rateHz() / 20);
              double power = DecodedAudio.powerAt(samples, (double) pitchHz / sound.rateHz());
              WrongOutputException.unless(
                  power > 1e-5 && power > 0.5 * DecodedAudio.power(samples),
                  "it doesn't play " + pitchHz + " Hz");
              return "it plays " + pitchHz + " Hz";
            });
  }
}
