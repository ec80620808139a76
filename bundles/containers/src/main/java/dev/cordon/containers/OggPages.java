package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.IntStream;

/** Goes through the pages of an Ogg file in order (RFC 3533, 6), and finds where each link ends. */
final class OggPages {
  static final String CAPTURE = "OggS";

  private static final int CAPTURE_BITS = 0x5367674F;
  private static final int HEADER_BYTES = 27;
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int FIRST_OF_STREAM = 2;
  private static final int LAST_OF_STREAM = 4;
  private static final int MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * 255;

  private final ByteSource source;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN).limit(0);
  private long readBytes;
  private boolean pastFirstPages;

  OggPages(ByteSource source) {
    this.source = source;
  }

  /**
   * Returns the link's next page, which is valid until the next call; nothing at the link's end.
   */
  Optional<ByteBuffer> next() {
    while (fill(HEADER_BYTES)
        && (buffer.getInt(buffer.position()) != CAPTURE_BITS || headerByte(4) != 0)) {
      buffer.get();
    }
    if (!fill(HEADER_BYTES) || !fill(HEADER_BYTES + headerByte(26))) {
      buffer.position(buffer.limit());
      return Optional.empty();
    }
    boolean first = (headerByte(5) & FIRST_OF_STREAM) != 0;
    if (first && pastFirstPages) {
      return Optional.empty();
    }
    pastFirstPages |= !first;

    int length = HEADER_BYTES + headerByte(26);
    for (int segment = 0; segment < headerByte(26); segment++) {
      length += headerByte(HEADER_BYTES + segment);
    }
    length = fill(length) ? length : buffer.remaining();
    ByteBuffer page = buffer.slice(buffer.position(), length);
    buffer.position(buffer.position() + length);
    return Optional.of(page);
  }

  /** Returns whether a file's last page is not whole, or doesn't say that it ends its stream. */
  static boolean isCutShort(ByteSource file) {
    long sizeBytes = file.sizeBytes().orElse(0);
    if (sizeBytes == 0) {
      return false;
    }
    byte[] tail = SourceReads.bytes(file, Math.max(0, sizeBytes - MAX_PAGE_BYTES), MAX_PAGE_BYTES);
    int start = new String(tail, ISO_8859_1).lastIndexOf(CAPTURE + "\0");
    if (start < 0) {
      return false;
    }
    int count = start + HEADER_BYTES <= tail.length ? Byte.toUnsignedInt(tail[start + 26]) : 0;
    int end = start + HEADER_BYTES + count;
    return end > tail.length
        || (tail[start + 5] & LAST_OF_STREAM) == 0
        || end + IntStream.range(end - count, end).map(at -> Byte.toUnsignedInt(tail[at])).sum()
            > tail.length;
  }

  /** Passes over the rest of the link, and returns where it ends. */
  long skipLink() {
    while (next().isPresent()) {}
    return readBytes - buffer.remaining();
  }

  /** Moves on from a link's end, and returns whether another follows. */
  boolean startLink() {
    pastFirstPages = false;

    return fill(HEADER_BYTES);
  }

  private int headerByte(int offset) {
    return Byte.toUnsignedInt(buffer.get(buffer.position() + offset));
  }

  private boolean fill(int wantedBytes) {
    while (buffer.remaining() < wantedBytes) {
      int count = source.read(readBytes, MemorySegment.ofBuffer(buffer.compact()));
      buffer.position(buffer.position() + count).flip();
      readBytes += count;
      if (count == 0) {
        return false;
      }
    }
    return true;
  }
}
