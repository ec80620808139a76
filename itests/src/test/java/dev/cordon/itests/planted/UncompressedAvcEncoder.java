package dev.cordon.itests.planted;

import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/**
 * Writes H.264 at level 3 in Main or Constrained Baseline, as IDR pictures of I_PCM macroblocks. It
 * takes I420 and NV21, in multiples of 16 pixels.
 */
final class UncompressedAvcEncoder implements CodecComponent<Frame, Packet> {
  private static final int I_PCM = 25;

  private final MediaFormat stream;
  private final Fault fault;
  private final boolean main;
  private int frameCount;

  UncompressedAvcEncoder(MediaFormat stream, Fault fault) {
    this.stream = stream;
    this.fault = fault;
    this.main = Profiles.profileName(stream.type(), stream.get(Keys.PROFILE, 0)).equals("main");
  }

  @Override
  public MediaFormat outputFormat() {
    MediaFormat format =
        stream
            .only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.FRAME_RATE)
            .with(Keys.CSD_0, Bytes.copyOf(sequenceParameters()))
            .with(Keys.CSD_1, Bytes.copyOf(pictureParameters()));
    return fault == Fault.MISSTATES_LEVEL
        ? format.with(Keys.LEVEL, Profiles.level(MediaTypes.VIDEO_AVC, "2").orElseThrow())
        : format;
  }

  /** ITU-T H.264, 7.3.2.1.1. */
  private byte[] sequenceParameters() {
    boolean writesMain = main && fault != Fault.WRITES_BASELINE;
    Unit unit = new Unit(0x67);
    unit.bits(writesMain ? 77 : 66, 8);
    unit.bits(writesMain ? 0x40 : 0xC0, 8);
    unit.bits(fault == Fault.WRITES_LEVEL_5_1 ? 51 : fault == Fault.WRITES_LEVEL_2 ? 20 : 30, 8);
    unit.codes(0, 0, 2, 1);
    unit.bits(0, 1);
    unit.codes(stream.require(Keys.WIDTH) / 16 - 1, stream.require(Keys.HEIGHT) / 16 - 1);
    unit.bits(0b1100, 4);
    return unit.finish();
  }

  /** 7.3.2.2. */
  private static byte[] pictureParameters() {
    Unit unit = new Unit(0x68);
    unit.codes(0, 0);
    unit.bits(0, 2);
    unit.codes(0, 0, 0);
    unit.bits(0, 3);
    unit.codes(0, 0, 0);
    unit.bits(0, 3);
    return unit.finish();
  }

  /** 7.3.3 and 7.3.5. */
  @Override
  public void process(Frame input, Consumer<Packet> output) {
    VideoFrame frame = (VideoFrame) input;
    byte[] samples = frame.toByteArray();
    int width = frame.width();
    int lumaBytes = width * frame.height();
    Unit unit = new Unit(0x65);
    unit.codes(0, 7, 0);
    unit.bits(0, 4);
    unit.codes(frameCount++ % 2);
    unit.bits(0, 2);
    unit.codes(0);
    for (int top = 0; top < frame.height(); top += 16) {
      for (int left = 0; left < width; left += 16) {
        unit.codes(I_PCM);
        unit.align();
        for (int at = 0; at < 256; at++) {
          unit.bits(samples[(top + at / 16) * width + left + at % 16], 8);
        }
        for (int at = 0; at < 128; at++) {
          int plane = at / 64;
          int place = (top / 2 + at % 64 / 8) * (width / 2) + left / 2 + at % 8;
          int offset =
              frame.pixelFormat() == PixelFormat.NV21
                  ? 2 * place + 1 - plane
                  : plane * lumaBytes / 4 + place;
          unit.bits(samples[lumaBytes + offset], 8);
        }
      }
    }
    output.accept(
        new Packet(
            0,
            Bytes.copyOf(unit.finish()),
            input.timeUs(),
            input.timeUs(),
            input.durationUs(),
            Packet.KEY_FRAME,
            MediaFormat.EMPTY));
  }

  /** A NAL unit with its start code. */
  private static final class Unit {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long pending;
    private int pendingBits;
    private int zeroCount;

    Unit(int header) {
      bytes.writeBytes(new byte[] {0, 0, 0, 1, (byte) header});
    }

    void bits(int value, int count) {
      pending = pending << count | (value & ((1 << count) - 1));
      for (pendingBits += count; pendingBits >= 8; pendingBits -= 8) {
        int next = (int) (pending >> (pendingBits - 8)) & 255;
        if (zeroCount >= 2 && next <= 3) {
          bytes.write(3);
          zeroCount = 0;
        }
        bytes.write(next);
        zeroCount = next == 0 ? zeroCount + 1 : 0;
      }
    }

    /** Writes Exp-Golomb codes. */
    void codes(int... values) {
      for (int value : values) {
        bits(value + 1, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(value + 1)) - 1);
      }
    }

    void align() {
      bits(0, -pendingBits & 7);
    }

    byte[] finish() {
      bits(1, 1);
      align();
      return bytes.toByteArray();
    }
  }
}
