package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;

/**
 * One page of an Ogg file (RFC 3533, 6).
 *
 * @param bytes little-endian, with the whole table of segments; the body may be cut short
 */
record OggPage(ByteBuffer bytes) {
  static final int HEADER_BYTES = 27;
  static final int LAST_OF_STREAM = 4;
  private static final int CONTINUED = 1;
  private static final int FIRST_OF_STREAM = 2;
  private static final int FULL_SEGMENT = 255;

  boolean isFirstOfStream() {
    return (bytes.get(5) & FIRST_OF_STREAM) != 0;
  }

  boolean isLastOfStream() {
    return (bytes.get(5) & LAST_OF_STREAM) != 0;
  }

  boolean continuesPacket() {
    return (bytes.get(5) & CONTINUED) != 0;
  }

  boolean leavesPacketOpen() {
    return segmentCount() > 0 && Byte.toUnsignedInt(bytes.get(bodyStart() - 1)) == FULL_SEGMENT;
  }

  /** Returns the stream's position after the last packet that ends here, or -1 if none does. */
  long granule() {
    return bytes.getLong(6);
  }

  int serial() {
    return bytes.getInt(14);
  }

  int sizeBytes() {
    return bytes.limit();
  }

  /** Returns up to so many bytes of the first packet, with a character for each. */
  String start(int maxBytes) {
    int segmentBytes = segmentCount() == 0 ? 0 : Byte.toUnsignedInt(bytes.get(HEADER_BYTES));
    byte[] start = new byte[Math.min(Math.min(maxBytes, segmentBytes), sizeBytes() - bodyStart())];
    bytes.get(bodyStart(), start);
    return new String(start, ISO_8859_1);
  }

  private int segmentCount() {
    return Byte.toUnsignedInt(bytes.get(26));
  }

  private int bodyStart() {
    return HEADER_BYTES + segmentCount();
  }
}
