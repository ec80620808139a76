package dev.cordon.jpeg;

import dev.cordon.libav.image.FileBytes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** A marker and its parameters (ITU-T T.81, B.1.1.4). */
record Segment(int marker, ByteBuffer data) {
  static final int BASELINE_FRAME = 0xC0;
  static final int PROGRESSIVE_FRAME = 0xC2;
  static final int HUFFMAN_TABLES = 0xC4;
  static final int START_OF_IMAGE = 0xD8;
  static final int END_OF_IMAGE = 0xD9;
  static final int START_OF_SCAN = 0xDA;
  static final int JPEG_LS_FRAME = 0xF7;

  private static final int FIRST_RESTART = 0xD0;

  /** The marker and the length. */
  private static final int HEAD_BYTES = 4;

  /** The markers from C0 to CF that start no frame. */
  private static final Set<Integer> TABLES = Set.of(HUFFMAN_TABLES, 0xC8, 0xCC);

  /** Returns whether a byte that follows FF is a marker that ends a scan. */
  static boolean isMarker(int code) {
    return code >= BASELINE_FRAME
        && code != 0xFF
        && (code < FIRST_RESTART || code >= START_OF_IMAGE);
  }

  /** Passes over padding and stray bytes, and returns whether a marker follows them. */
  static boolean skipToMarker(ByteBuffer file) {
    for (int at = file.position(); at < file.limit() - 1; at++) {
      if (file.get(at) == (byte) 0xFF && isMarker(file.get(at + 1) & 0xFF)) {
        file.position(at);
        return true;
      }
    }
    return false;
  }

  static boolean isWholeAt(ByteBuffer file) {
    return file.remaining() >= HEAD_BYTES
        && file.getChar(file.position() + Short.BYTES) <= file.remaining() - Short.BYTES;
  }

  /** Reads the segment at a buffer's position. The markers of the start and the end are empty. */
  static Segment read(ByteBuffer file) {
    int marker = file.getChar() & 0xFF;
    int length =
        marker == START_OF_IMAGE || marker == END_OF_IMAGE
            ? 0
            : Math.max(0, file.getChar() - Short.BYTES);
    Segment segment = new Segment(marker, file.slice(file.position(), length));
    file.position(file.position() + length);
    return segment;
  }

  static ByteBuffer marker(int marker) {
    return ByteBuffer.wrap(new byte[] {(byte) 0xFF, (byte) marker});
  }

  boolean startsFrame() {
    return (marker < FIRST_RESTART && !TABLES.contains(marker)) || marker == JPEG_LS_FRAME;
  }

  ByteBuffer toBytes() {
    ByteBuffer length = ByteBuffer.allocate(Short.BYTES);
    return FileBytes.join(
        List.of(marker(marker), length.putChar((char) (Short.BYTES + data.limit())), data));
  }
}
