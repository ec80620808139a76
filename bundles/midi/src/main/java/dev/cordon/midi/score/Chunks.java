package dev.cordon.midi.score;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Bytes;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** What the binary formats are made of. A read past the end throws as a buffer does. */
final class Chunks {
  private Chunks() {}

  /** Takes a number that has seven bits in each byte, and the eighth set in all but its last. */
  static int quantity(ByteBuffer data) {
    long value = 0;
    for (byte next = -1; next < 0; ) {
      next = data.get();
      value = Math.min(Integer.MAX_VALUE, value << 7 | (next & 0x7F));
    }
    return (int) value;
  }

  static ByteBuffer take(ByteBuffer data, int lengthBytes) {
    ByteBuffer part = data.slice(data.position(), lengthBytes);
    data.position(data.position() + lengthBytes);
    return part;
  }

  /** Returns four characters from an offset to the position, or fewer at the end. */
  static String id(ByteBuffer data, int offset) {
    int start = Math.min(data.limit(), data.position() + offset);
    return ISO_8859_1.decode(data.slice(start, Math.min(4, data.limit() - start))).toString();
  }

  /** Returns whether a bank of instruments starts at the position. */
  static boolean isBank(ByteBuffer data) {
    return id(data, 0).equals("RIFF") && (id(data, 8).equals("DLS ") || id(data, 8).equals("sfbk"));
  }

  /**
   * Returns the size that the RIFF chunk at the position states, with its header, as far as it is
   * there.
   */
  static int riffBytes(ByteBuffer data) {
    return (int)
        Math.min(
            data.remaining(),
            8 + Integer.toUnsignedLong(Integer.reverseBytes(data.getInt(data.position() + 4))));
  }

  static Bytes copy(ByteBuffer data) {
    return Bytes.copyOf(MemorySegment.ofBuffer(data));
  }
}
