package dev.cordon.opus;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.cordon.libav.Engine;
import dev.cordon.libav.encoder.PacketClock;
import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.CodecData;
import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;

/** One run of libopus's encoder, on interleaved floats. */
final class OpusEncoder implements SampleEncoder {
  private static final int APPLICATION_AUDIO = 2049;
  private static final int SET_BITRATE = 4002;
  private static final int SET_VBR = 4006;
  private static final int SET_COMPLEXITY = 4010;
  private static final int SET_VBR_CONSTRAINT = 4020;
  private static final int GET_LOOKAHEAD = 4027;
  private static final int SET_SOURCE_DEPTH = 4036;
  private static final int MIN_DEPTH = 16;
  private static final int MAX_DEPTH = 24;
  private static final int BEST_COMPLEXITY = 10;
  private static final int MAX_BITRATE_PER_CHANNEL = 256_000;
  private static final int PACKETS_PER_SECOND = 50;

  /** The largest frame, with its framing, for each of eight streams (RFC 6716, 3.2.1). */
  private static final int MAX_PACKET_BYTES = 8 * 1280;

  /**
   * For each number of channels, where WAVE's order has the speakers that Opus wants one after the
   * other (RFC 7845, 5.1.1.2).
   */
  private static final List<List<Integer>> WAVE_PLACES =
      List.of(
          List.of(0),
          List.of(0, 1),
          List.of(0, 2, 1),
          List.of(0, 1, 2, 3),
          List.of(0, 2, 1, 3, 4),
          List.of(0, 2, 1, 4, 5, 3),
          List.of(0, 2, 1, 5, 6, 4, 3),
          List.of(0, 2, 1, 6, 7, 4, 5, 3));

  private final Engine libopus;
  private final long encodeFloat;
  private final int channels;
  private final int[] wavePlaces;
  private final int frameSamples;
  private final Arena arena = Arena.ofAuto();
  private final MemorySegment samples;
  private final MemorySegment packet = arena.allocate(MAX_PACKET_BYTES);
  private final long encoder;
  private final MediaFormat format;
  private final PacketClock clock;

  OpusEncoder(Engine libopus, MediaFormat wanted) {
    this.libopus = libopus;
    encodeFloat = libopus.function("opus_multistream_encode_float");
    channels = wanted.require(Keys.CHANNEL_COUNT);
    int rateHz = wanted.require(Keys.SAMPLE_RATE);
    int bitrate = wanted.require(Keys.BITRATE);
    if (bitrate > MAX_BITRATE_PER_CHANNEL * channels) {
      throw MediaException.unsupported(
          "Opus takes up to "
              + MAX_BITRATE_PER_CHANNEL * channels
              + " bits a second for "
              + channels
              + " channels, not "
              + bitrate
              + "; change the bitrate, or the codec");
    }
    wavePlaces = WAVE_PLACES.get(channels - 1).stream().mapToInt(Integer::intValue).toArray();
    frameSamples = rateHz / PACKETS_PER_SECOND;
    samples = arena.allocate((long) frameSamples * channels * Float.BYTES, Float.BYTES);

    MemorySegment streams = NativeCalls.ints(arena, 0, 0);
    MemorySegment mapping = arena.allocate(channels);
    MemorySegment result = NativeCalls.ints(arena, 0);
    encoder =
        libopus.call(
            "opus_multistream_surround_encoder_create",
            rateHz,
            channels,
            channels > 2 ? 1 : 0,
            streams.address(),
            streams.address() + Integer.BYTES,
            mapping.address(),
            APPLICATION_AUDIO,
            result.address());
    check(result.get(JAVA_INT, 0));
    control(SET_BITRATE, bitrate);
    control(SET_COMPLEXITY, BEST_COMPLEXITY);
    control(SET_VBR, BitrateMode.requestedBy(wanted) == BitrateMode.CBR ? 0 : 1);
    control(SET_VBR_CONSTRAINT, 0);
    // It then spends nothing on what lies below a 16-bit source's noise.
    control(
        SET_SOURCE_DEPTH,
        Math.clamp(wanted.get(Keys.BITS_PER_SAMPLE, MAX_DEPTH), MIN_DEPTH, MAX_DEPTH));
    control(GET_LOOKAHEAD, result.address());
    int delaySamples = result.get(JAVA_INT, 0);
    clock = new PacketClock(rateHz, frameSamples, delaySamples);
    format =
        wanted
            .only(Keys.MIME, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT, Keys.CHANNEL_MASK, Keys.BITRATE)
            .with(Keys.ENCODER_DELAY, delaySamples)
            .with(CodecData.toFormat(wanted.type(), head(rateHz, delaySamples, streams, mapping)));
  }

  /** Returns the identification header (RFC 7845, 5.1). */
  private byte[] head(int rateHz, int delaySamples, MemorySegment streams, MemorySegment mapping) {
    ByteBuffer head =
        ByteBuffer.allocate(channels > 2 ? 21 + channels : 19)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("OpusHead".getBytes(US_ASCII))
            .put((byte) 1)
            .put((byte) channels)
            .putShort((short) (delaySamples * (OpusClock.RATE_HZ / rateHz)))
            .putInt(rateHz)
            .putShort((short) 0);
    if (channels > 2) {
      head.put((byte) 1)
          .put((byte) streams.getAtIndex(JAVA_INT, 0))
          .put((byte) streams.getAtIndex(JAVA_INT, 1))
          .put(mapping.toArray(JAVA_BYTE));
    }
    return head.array();
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public int frameSize() {
    return frameSamples;
  }

  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    if (avFrame == 0) {
      samples.fill((byte) 0);
      while (clock.owesSound()) {
        output.accept(encodeSamples());
      }
      return;
    }
    clock.take(avFrame);
    long sizeBytes = (long) Field.FRAME_NB_SAMPLES.getInt(avFrame) * channels * Float.BYTES;
    MemorySegment given = Memory.at(Field.FRAME_DATA.get(avFrame), sizeBytes);
    samples.copyFrom(channels > 2 ? inOpusOrder(given) : given).asSlice(sizeBytes).fill((byte) 0);
    output.accept(encodeSamples());
  }

  private MemorySegment inOpusOrder(MemorySegment given) {
    float[] wave = given.toArray(JAVA_FLOAT);
    float[] opus = new float[wave.length];
    for (int start = 0; start < wave.length; start += channels) {
      for (int channel = 0; channel < channels; channel++) {
        opus[start + channel] = wave[start + wavePlaces[channel]];
      }
    }
    return MemorySegment.ofArray(opus);
  }

  private Packet encodeSamples() {
    int sizeBytes =
        check(
            Av.callAt(
                encodeFloat,
                encoder,
                samples.address(),
                frameSamples,
                packet.address(),
                MAX_PACKET_BYTES));
    return clock.stamp(Bytes.copyOf(packet.asSlice(0, sizeBytes)));
  }

  private void control(int request, long value) {
    check(libopus.call("opus_multistream_encoder_ctl", encoder, request, value));
  }

  private int check(long result) {
    if ((int) result < 0) {
      throw MediaException.unsupported(
          "the Opus encoder failed ("
              + Memory.text(libopus.call("opus_strerror", result))
              + "); change the rate, the channels or the bitrate");
    }
    return (int) result;
  }

  @Override
  public void close() {
    libopus.call("opus_multistream_encoder_destroy", encoder);
  }
}
