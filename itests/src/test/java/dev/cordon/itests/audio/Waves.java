package dev.cordon.itests.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Writes WAVE files without the product's help. */
final class Waves {
  static final int INTEGER = 1;
  static final int FLOAT = 3;

  private Waves() {}

  /** The header is extensible if there is a mask. */
  static byte[] of(int tag, int bits, int rateHz, int channels, int mask, byte[] data) {
    int formatBytes = mask == 0 ? 16 : 40;
    ByteBuffer file =
        ByteBuffer.allocate(28 + formatBytes + data.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put("RIFF".getBytes(US_ASCII))
        .putInt(file.capacity() - 8)
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(formatBytes);
    file.putShort((short) (mask == 0 ? tag : 0xFFFE)).putShort((short) channels).putInt(rateHz);
    file.putInt(rateHz * channels * bits / 8)
        .putShort((short) (channels * bits / 8))
        .putShort((short) bits);
    if (mask != 0) {
      file.putShort((short) 22)
          .putShort((short) bits)
          .putInt(mask)
          .putInt(tag)
          .put(HexFormat.of().parseHex("00001000800000aa00389b71"));
    }
    return file.put("data".getBytes(US_ASCII)).putInt(data.length).put(data).array();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
