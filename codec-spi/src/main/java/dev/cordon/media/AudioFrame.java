package dev.cordon.media;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** A run of raw sound, with its channels interleaved. */
public final class AudioFrame implements Frame {
  private static final long MICROS_PER_SECOND = 1_000_000;

  private final MediaFormat format;
  private final PcmEncoding encoding;
  private final int sampleRateHz;
  private final int channelCount;
  private final Block block;
  private final long offsetBytes;
  private final int sampleCount;
  private final long timeUs;

  /**
   * Describes sound that lies in a block, and takes over that reference.
   *
   * @param format at least what {@link MediaFormat#rawAudio} gives
   * @param sampleCount the samples of one channel
   * @throws IllegalArgumentException if the samples don't fit the block
   */
  public AudioFrame(
      MediaFormat format, Block block, long offsetBytes, int sampleCount, long timeUs) {
    this.format = format;
    this.encoding = PcmEncoding.of(format);
    this.sampleRateHz = format.require(Keys.SAMPLE_RATE);
    this.channelCount = format.require(Keys.CHANNEL_COUNT);
    this.block = block;
    this.offsetBytes = offsetBytes;
    this.sampleCount = sampleCount;
    this.timeUs = timeUs;
    if (sampleRateHz <= 0
        || channelCount <= 0
        || sampleCount < 0
        || offsetBytes < 0
        || offsetBytes > block.sizeBytes() - sizeBytes()) {
      throw new IllegalArgumentException(
          sampleCount + " samples of " + format + " don't fit their block");
    }
  }

  /** Allocates sound for the caller to fill through {@link #asBuffer} or {@link #samples}. */
  public static AudioFrame allocate(
      BlockPool pool, MediaFormat format, int sampleCount, long timeUs) {
    long sizeBytes =
        sizeBytes(sampleCount, format.require(Keys.CHANNEL_COUNT), PcmEncoding.of(format));
    return new AudioFrame(format, pool.allocate(sizeBytes), 0, sampleCount, timeUs);
  }

  private static long sizeBytes(int sampleCount, int channelCount, PcmEncoding encoding) {
    return Math.multiplyExact((long) sampleCount * channelCount, encoding.sampleBytes());
  }

  @Override
  public long sizeBytes() {
    return sizeBytes(sampleCount, channelCount, encoding);
  }

  /** Returns how a sample is stored. */
  public PcmEncoding encoding() {
    return encoding;
  }

  /** Returns the samples a second in each channel. */
  public int sampleRateHz() {
    return sampleRateHz;
  }

  /** Returns the number of channels. */
  public int channelCount() {
    return channelCount;
  }

  /** Returns the samples of one channel. */
  public int sampleCount() {
    return sampleCount;
  }

  /** Returns where the first sample lies in {@link #block()}. */
  public long offsetBytes() {
    return offsetBytes;
  }

  /** Returns a view of the samples, which is valid until this frame is closed. */
  public MemorySegment samples() {
    return block.memory().asSlice(offsetBytes, sizeBytes());
  }

  /**
   * Returns a little-endian view of the samples, which is valid until this frame is closed. It is
   * read-only unless this process allocated the frame.
   */
  public ByteBuffer asBuffer() {
    return samples().asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns a copy of the samples, with the channels interleaved.
   *
   * @throws IllegalStateException unless the encoding is {@link PcmEncoding#S16}
   */
  public short[] toShortArray() {
    short[] values = new short[valueCountAs(PcmEncoding.S16)];
    copyTo(MemorySegment.ofArray(values));
    return values;
  }

  /**
   * Returns a copy of the samples, with the channels interleaved. {@link #toFloats()} converts any
   * encoding.
   *
   * @throws IllegalStateException unless the encoding is {@link PcmEncoding#F32}
   */
  public float[] toFloatArray() {
    float[] values = new float[valueCountAs(PcmEncoding.F32)];
    copyTo(MemorySegment.ofArray(values));
    return values;
  }

  /**
   * Returns the samples of any encoding, with the channels interleaved and full scale at -1 and 1.
   * Those that are {@link PcmEncoding#F32} already stay as they are, and may overshoot that.
   */
  public float[] toFloats() {
    if (encoding == PcmEncoding.F32) {
      return toFloatArray();
    }
    byte[] bytes = toByteArray();
    int sampleBytes = encoding.sampleBytes();
    float[] values = new float[bytes.length / sampleBytes];
    for (int index = 0, at = 0; index < values.length; index++) {
      int sample = 0;
      for (int count = 0; count < sampleBytes; count++) {
        sample = sample >>> Byte.SIZE | bytes[at++] << (Integer.SIZE - Byte.SIZE);
      }
      values[index] = sample * 0x1p-31f;
    }
    return values;
  }

  private int valueCountAs(PcmEncoding wanted) {
    if (encoding != wanted) {
      throw new IllegalStateException(
          "the samples are "
              + encoding
              + "; ask the decoder for "
              + wanted
              + ", or use asBuffer()");
    }
    return Math.multiplyExact(sampleCount, channelCount);
  }

  /** Returns a frame of some of these samples, on the same memory, to be closed by the caller. */
  public AudioFrame slice(int firstSample, int count) {
    Objects.checkFromIndexSize(firstSample, count, sampleCount);
    return new AudioFrame(
        format,
        block.retain(),
        offsetBytes + sizeBytes(firstSample, channelCount, encoding),
        count,
        timeUs + firstSample * MICROS_PER_SECOND / sampleRateHz);
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public Block block() {
    return block;
  }

  @Override
  public long timeUs() {
    return timeUs;
  }

  @Override
  public long durationUs() {
    return sampleCount * MICROS_PER_SECOND / sampleRateHz;
  }

  @Override
  public AudioFrame retain() {
    return slice(0, sampleCount);
  }

  @Override
  public void copyTo(MemorySegment target) {
    block.copyTo(offsetBytes, target, 0, sizeBytes());
  }
}
