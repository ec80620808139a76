package dev.cordon.containers;

import static dev.cordon.containers.OggPage.HEADER_BYTES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Goes through the pages of an Ogg file in order (RFC 3533, 6), and finds where each link ends. A
 * streaming server may send a stream's headers again, before its data or amid it. Those pages are
 * left out, so that the decoder carries on and loses no sample.
 */
final class OggPages {
  static final String CAPTURE = "OggS";
  private static final int CAPTURE_BITS = 0x4F676753;
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * 255;

  /** Room to look past headers that hold a cover. */
  private static final int MAX_AHEAD_BYTES = 16 << 20;

  /** Further streams of one link are not searched for repeats. */
  private static final int MAX_STREAMS = 1024;

  private final ByteSource source;
  private final Map<Integer, OggStream> streams = new HashMap<>();
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private long readBytes;
  private boolean pastFirstPages;

  /** How far the last search for repeated headers went, so that no page is searched twice. */
  private long searchedBytes;

  private boolean foundRepeat;

  OggPages(ByteSource source) {
    this.source = source;
  }

  /**
   * Returns the link's next page, which is valid until the next call and ends at {@link
   * #positionBytes()}; nothing at the link's end.
   */
  Optional<OggPage> next() {
    while (true) {
      while (fill(HEADER_BYTES) && !isPageAt(0)) {
        buffer.get();
      }
      Optional<OggPage> found = peek(0);
      if (found.isEmpty()) {
        buffer.position(buffer.limit());
        return found;
      }
      if (startsAnotherLink(found.get(), streams, pastFirstPages) && !isRepeatOfHeaders()) {
        return Optional.empty();
      }
      // Looking ahead may have moved the bytes.
      OggPage page = peek(0).orElseThrow();
      buffer.position(buffer.position() + page.sizeBytes());
      pastFirstPages |= !page.isFirstOfStream();
      OggStream stream = streams.get(page.serial());
      if (stream == null && page.isFirstOfStream() && streams.size() < MAX_STREAMS) {
        streams.put(page.serial(), new OggStream(page));
      }
      if (stream == null || !stream.isRepeat(page)) {
        return Optional.of(page);
      }
    }
  }

  private static boolean startsAnotherLink(
      OggPage page, Map<Integer, OggStream> link, boolean pastFirstPages) {
    return page.isFirstOfStream() && (pastFirstPages || link.containsKey(page.serial()));
  }

  /**
   * Returns whether the headers that come next are the link's own, and its data goes on after them.
   */
  private boolean isRepeatOfHeaders() {
    if (positionBytes() >= searchedBytes) {
      foundRepeat = searchPastHeaders();
    }
    return foundRepeat;
  }

  private boolean searchPastHeaders() {
    Map<Integer, OggStream> again = new HashMap<>();
    for (int offset = 0; ; ) {
      searchedBytes = positionBytes() + offset;
      OggPage page = peek(offset).orElse(null);
      OggStream own = page == null ? null : streams.get(page.serial());
      if (page == null || own == null || (page.isFirstOfStream() && !own.startsOver(page))) {
        return false;
      }
      if (page.isFirstOfStream()) {
        again.put(page.serial(), new OggStream(page));
      }
      OggStream repeated = again.get(page.serial());
      if ((repeated == null || !repeated.isHeader(page)) && page.granule() >= 0) {
        return own.goesOnWith(page);
      }
      offset += page.sizeBytes();
    }
  }

  /** Returns the length of the link that comes next if it has nothing but headers, and else 0. */
  private int emptyLinkBytes() {
    Map<Integer, OggStream> link = new HashMap<>();
    boolean pastFirst = false;
    for (int offset = 0; ; ) {
      OggPage page = peek(offset).orElse(null);
      if (page == null) {
        // A file of nothing but headers is left for FFmpeg to judge.
        return positionBytes() > 0 && !fill(offset + 1) ? offset : 0;
      }
      if (startsAnotherLink(page, link, pastFirst)) {
        return offset;
      }
      if (page.isFirstOfStream()) {
        link.put(page.serial(), new OggStream(page));
      }
      OggStream stream = link.get(page.serial());
      if (stream == null || !stream.isHeader(page) || page.granule() > 0) {
        return 0;
      }
      pastFirst |= !page.isFirstOfStream();
      offset += page.sizeBytes();
    }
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
        || (tail[start + 5] & OggPage.LAST_OF_STREAM) == 0
        || end + IntStream.range(end - count, end).map(at -> Byte.toUnsignedInt(tail[at])).sum()
            > tail.length;
  }

  /** Returns how far the file has been gone through. */
  long positionBytes() {
    return readBytes - buffer.remaining();
  }

  /** Moves on from a link's end to the next that has data, and returns whether there is one. */
  boolean startLink() {
    pastFirstPages = false;
    streams.clear();
    for (int empty = emptyLinkBytes(); empty > 0; empty = emptyLinkBytes()) {
      buffer.position(buffer.position() + empty);
    }
    return fill(HEADER_BYTES);
  }

  /** Returns the page that starts so far ahead, if one does. It is valid until the next call. */
  private Optional<OggPage> peek(int offset) {
    if (offset > MAX_AHEAD_BYTES
        || !fill(offset + HEADER_BYTES)
        || !isPageAt(offset)
        || !fill(offset + HEADER_BYTES + byteAt(offset + 26))) {
      return Optional.empty();
    }
    int length = HEADER_BYTES + byteAt(offset + 26);
    for (int segment = 0; segment < byteAt(offset + 26); segment++) {
      length += byteAt(offset + HEADER_BYTES + segment);
    }
    length = fill(offset + length) ? length : buffer.remaining() - offset;
    return Optional.of(
        new OggPage(
            buffer.slice(buffer.position() + offset, length).order(ByteOrder.LITTLE_ENDIAN)));
  }

  private boolean isPageAt(int offset) {
    return buffer.getInt(buffer.position() + offset) == CAPTURE_BITS && byteAt(offset + 4) == 0;
  }

  private int byteAt(int offset) {
    return Byte.toUnsignedInt(buffer.get(buffer.position() + offset));
  }

  private boolean fill(int wantedBytes) {
    if (wantedBytes > buffer.capacity()) {
      buffer = ByteBuffer.allocate(2 * wantedBytes).put(buffer).flip();
    }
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
