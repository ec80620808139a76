package dev.cordon.mp3;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.Engine;
import dev.cordon.libav.encoder.PacketClock;
import dev.cordon.libav.encoder.SampleEncoder;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.NativeLibraries;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One run of the system's LAME, on planar floats. Its interface has no structs. */
final class LameEncoder implements SampleEncoder {
  private static final int JOINT_STEREO = 1;
  private static final int MONO = 3;
  private static final int AVERAGE_BITRATE = 3;

  /** Every decoder adds this to the encoder's own delay. */
  private static final int DECODER_DELAY_SAMPLES = 529;

  /** More than LAME gives for one frame or for a flush, and a part of a frame before that. */
  private static final int BUFFER_BYTES = 1 << 15;

  private static final int HEADER_BYTES = 4;
  private static final int MPEG_1_FRAME_SAMPLES = 1152;

  private final Engine lame;
  private final long encodeFloat;
  private final long encoder;
  private final int rateHz;
  private final int frameSamples;
  private final MediaFormat format;
  private final PacketClock clock;
  private final MemorySegment coded = Arena.ofAuto().allocate(BUFFER_BYTES);
  private int codedBytes;
  private boolean started;

  static Optional<Engine> find(NativeLibraries libraries) {
    return Engine.ofSystem(
        libraries,
        List.of("libmp3lame.so.0"),
        found ->
            // It came with 3.99.5.
            found
                .library()
                .find("lame_encode_buffer_ieee_float")
                .map(unused -> "LAME " + Memory.text(found.call("get_lame_version"))));
  }

  LameEncoder(Engine lame, MediaFormat wanted, boolean constant) {
    this.lame = lame;
    encodeFloat = lame.function("lame_encode_buffer_ieee_float");
    rateHz = wanted.require(Keys.SAMPLE_RATE);
    int channels = wanted.require(Keys.CHANNEL_COUNT);
    int kilobits = wanted.require(Keys.BITRATE) / 1000;
    encoder = lame.call("lame_init");
    if (encoder == 0) {
      throw AvError.toException(AvError.NO_MEMORY, MediaException.Kind.LIMIT, "encoding");
    }
    set("num_channels", channels);
    set("mode", channels == 1 ? MONO : JOINT_STEREO);
    set("in_samplerate", rateHz);
    set("out_samplerate", rateHz);
    // The muxer writes the frame that describes the file.
    set("bWriteVbrTag", 0);
    if (constant) {
      set("brate", kilobits);
    } else {
      set("VBR", AVERAGE_BITRATE);
      set("VBR_mean_bitrate_kbps", kilobits);
    }
    if ((int) lame.call("lame_init_params", encoder) < 0) {
      close();
      throw MediaException.unsupported(
          "LAME can't make " + kilobits + " kbps at " + rateHz + " Hz; change one of those");
    }
    frameSamples = (int) lame.call("lame_get_framesize", encoder);
    int delaySamples = (int) lame.call("lame_get_encoder_delay", encoder) + DECODER_DELAY_SAMPLES;
    clock = new PacketClock(rateHz, frameSamples, delaySamples);
    format =
        wanted
            .only(Keys.MIME, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT, Keys.CHANNEL_MASK, Keys.BITRATE)
            .with(Keys.ENCODER_DELAY, delaySamples)
            .with(Keys.SAMPLES_PER_PACKET, frameSamples);
  }

  private void set(String name, int value) {
    lame.call("lame_set_" + name, encoder, value);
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
    long free = coded.address() + codedBytes;
    int addedBytes;
    if (avFrame == 0) {
      addedBytes = (int) lame.call("lame_encode_flush", encoder, free, BUFFER_BYTES - codedBytes);
    } else {
      clock.take(avFrame);
      addedBytes =
          (int)
              Av.callAt(
                  encodeFloat,
                  encoder,
                  Field.FRAME_DATA.get(avFrame),
                  Field.FRAME_DATA.get(avFrame + Long.BYTES),
                  Field.FRAME_NB_SAMPLES.getInt(avFrame),
                  free,
                  BUFFER_BYTES - codedBytes);
    }
    if (addedBytes < 0) {
      throw MediaException.unsupported("LAME failed with the code " + addedBytes);
    }
    codedBytes += addedBytes;
    giveWholeFrames(output);
  }

  private void giveWholeFrames(Consumer<Packet> output) {
    int start = 0;
    while (codedBytes - start >= HEADER_BYTES && frameBytesAt(start) <= codedBytes - start) {
      int sizeBytes = frameBytesAt(start);
      if (clock.owesSound()) {
        Packet packet = clock.stamp(Bytes.copyOf(coded.asSlice(start, sizeBytes)));
        // FFmpeg's muxer of MP3 learns the delay from the first packet alone.
        output.accept(
            started ? packet : PacketEdits.adding(packet, format.only(Keys.ENCODER_DELAY)));
        started = true;
      }
      start += sizeBytes;
    }
    codedBytes -= start;
    MemorySegment.copy(coded, start, coded, 0, codedBytes);
  }

  /** A header's third byte has the bitrate's index and the padding bit. */
  private int frameBytesAt(int start) {
    int third = Byte.toUnsignedInt(coded.get(JAVA_BYTE, start + 2L));
    List<Integer> steps =
        frameSamples == MPEG_1_FRAME_SAMPLES ? Mp3Codecs.MPEG_1 : Mp3Codecs.MPEG_2;
    int bitrate = 1000 * steps.get((third >> 4) - 1);
    return frameSamples / Byte.SIZE * bitrate / rateHz + ((third >> 1) & 1);
  }

  @Override
  public void close() {
    lame.call("lame_close", encoder);
  }
}
