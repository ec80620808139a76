package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Reads whole runs of a source, which itself may give fewer bytes than it is asked for. */
final class SourceReads {
  private SourceReads() {}

  /** Returns the bytes from a position on; fewer only at the source's end. */
  static byte[] bytes(ByteSource source, long positionBytes, int lengthBytes) {
    byte[] bytes = new byte[lengthBytes];
    int length = 0;
    for (int count = -1; length < lengthBytes && count != 0; length += count) {
      count = source.read(positionBytes + length, MemorySegment.ofArray(bytes).asSlice(length));
    }
    return Arrays.copyOf(bytes, length);
  }

  /** Returns a source's first bytes, a character for each. */
  static String text(ByteSource source, int lengthBytes) {
    return new String(bytes(source, 0, lengthBytes), ISO_8859_1);
  }
}
