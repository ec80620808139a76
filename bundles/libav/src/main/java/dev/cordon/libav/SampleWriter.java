package dev.cordon.libav;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.Work;
import dev.cordon.spi.WorkContext;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/**
 * The last step of a decoder that has its sound in Java. It drops the delay and padding that a
 * packet marks, and puts the rest into a frame of the encoding that was asked for.
 */
public final class SampleWriter {
  private static final float FULL_SCALE_16 = 1 << 15;
  private static final float FULL_SCALE_24 = 1 << 23;
  private static final float FULL_SCALE_32 = 1L << 31;

  private final PcmEncoding encoding;
  private final BlockPool pool;
  private final int statedRateHz;
  private MediaFormat shape = MediaFormat.EMPTY;
  private MediaFormat raw = MediaFormat.EMPTY;
  private long delayLeft;
  private long nextTimeUs;

  /** Takes the format that the decoder was created with. */
  public SampleWriter(MediaFormat format, WorkContext context) {
    encoding = PcmEncoding.of(format);
    pool = context.blockPool();
    statedRateHz = format.get(Keys.SAMPLE_RATE, 0);
  }

  /** Returns the format of frames with the rate and channels of {@code sound}. */
  public MediaFormat rawFormat(MediaFormat sound) {
    if (!sound.equals(shape)) {
      shape = sound;
      raw =
          sound
              .only(Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT, Keys.CHANNEL_MASK)
              .with(Keys.MIME, MediaTypes.AUDIO_RAW)
              .with(Keys.PCM_ENCODING, encoding.code());
    }
    return raw;
  }

  /**
   * Gives the frame of all that a packet was decoded to, unless none of it is presented.
   *
   * @param samples interleaved, with full scale at 1
   * @param sound their rate and channels
   */
  public void write(float[] samples, MediaFormat sound, Packet packet, Consumer<Frame> output) {
    MediaFormat format = rawFormat(sound);
    int rateHz = format.require(Keys.SAMPLE_RATE);
    int channels = format.require(Keys.CHANNEL_COUNT);
    int count = samples.length / channels;
    long delay = marked(packet, Keys.ENCODER_DELAY, rateHz);
    delayLeft = delay > 0 ? delay : delayLeft;
    int first = (int) Math.min(delayLeft, count);
    delayLeft -= first;
    long kept = count - first - marked(packet, Keys.ENCODER_PADDING, rateHz);
    long timeUs = packet.timeUs() == Work.NO_TIME ? nextTimeUs : packet.timeUs();
    nextTimeUs = timeUs + Math.round(count * 1e6 / rateHz);
    if (kept > 0 && !packet.isDecodeOnly()) {
      AudioFrame frame =
          AudioFrame.allocate(pool, format, (int) kept, timeUs + Math.round(first * 1e6 / rateHz));
      encode(samples, first * channels, (int) kept * channels, frame.samples());
      output.accept(frame);
    }
  }

  /** A container counts at the rate that it states, which may be half of the sound's own. */
  private long marked(Packet packet, Key<Integer> key, int rateHz) {
    long samples = Math.max(0, packet.extras().get(key, 0));
    return statedRateHz > 0 ? samples * rateHz / statedRateHz : samples;
  }

  private void encode(float[] samples, int from, int count, MemorySegment target) {
    switch (encoding) {
      case F32 -> MemorySegment.copy(samples, from, target, JAVA_FLOAT, 0, count);
      case S16 -> {
        for (int index = 0; index < count; index++) {
          target.setAtIndex(
              JAVA_SHORT, index, (short) quantize(samples[from + index], FULL_SCALE_16));
        }
      }
      case S24 -> {
        for (int index = 0; index < count; index++) {
          int value = quantize(samples[from + index], FULL_SCALE_24);
          target.set(JAVA_SHORT_UNALIGNED, 3L * index, (short) value);
          target.set(JAVA_BYTE, 3L * index + 2, (byte) (value >> Short.SIZE));
        }
      }
      case S32 -> {
        for (int index = 0; index < count; index++) {
          target.setAtIndex(JAVA_INT, index, quantize(samples[from + index], FULL_SCALE_32));
        }
      }
    }
  }

  private static int quantize(float sample, double fullScale) {
    return (int) Math.clamp(Math.rint(sample * fullScale), -fullScale, fullScale - 1);
  }

  /** Forgets the packets before a seek. */
  public void flush() {
    delayLeft = 0;
    nextTimeUs = 0;
  }
}
