package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.spi.ByteSource;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What lies between the tags of an MP3 or ADTS file and its first frame. FFmpeg passes over some of
 * it, but then misses the LAME header, and fails to recognize a short file at all.
 */
final class LeadingJunk {
  private static final int ID3_HEADER_BYTES = 10;
  private static final int MAX_TAGS = 16;
  private static final int MAX_JUNK_BYTES = 1 << 20;

  /** So many headers in a row, each where the last one says, are no accident. */
  private static final int FRAMES_IN_A_ROW = 6;

  private static final int RUN_BYTES = FRAMES_IN_A_ROW * 8192;

  private LeadingJunk() {}

  /** Returns a seekable source without its junk; nothing if it has none, or no frames after it. */
  static Optional<ByteSource> cutFrom(ByteSource source) {
    if (source.sizeBytes().isEmpty()) {
      return Optional.empty();
    }
    long tagsEnd = endOfTags(source);
    ByteBuffer start = ByteBuffer.wrap(SourceReads.bytes(source, tagsEnd, FrameHeaders.BYTES));
    // Any sync word will do here: free-format and layer II frames are no junk.
    if (start.limit() < FrameHeaders.BYTES
        || (start.getChar(0) >= 0xFFE0 && start.getChar(0) != 0xFFFF)) {
      return Optional.empty();
    }
    ByteBuffer data =
        ByteBuffer.wrap(SourceReads.bytes(source, tagsEnd, MAX_JUNK_BYTES + RUN_BYTES));
    for (int at = 1; at < Math.min(data.limit(), MAX_JUNK_BYTES); at++) {
      if (startsRun(data, at)) {
        Splice tidy = new Splice(source);
        tidy.append(0, tagsEnd);
        tidy.append(tagsEnd + at, source.sizeBytes().getAsLong());
        return Optional.of(tidy);
      }
    }
    return Optional.empty();
  }

  /**
   * ID3v2.4, 3.1: a tag's size has seven bits in each byte, and leaves out its header and footer.
   */
  private static long endOfTags(ByteSource source) {
    long end = 0;
    for (int count = 0; count < MAX_TAGS; count++) {
      byte[] header = SourceReads.bytes(source, end, ID3_HEADER_BYTES);
      if (header.length < ID3_HEADER_BYTES || !new String(header, ISO_8859_1).startsWith("ID3")) {
        break;
      }
      int size = 0;
      for (int index = 6; index < ID3_HEADER_BYTES; index++) {
        size = size << 7 | (header[index] & 0x7F);
      }
      end += size + ((header[5] & 0x10) == 0 ? ID3_HEADER_BYTES : 2 * ID3_HEADER_BYTES);
    }
    return end;
  }

  private static boolean startsRun(ByteBuffer data, int start) {
    int at = start;
    for (int count = 0; count < FRAMES_IN_A_ROW; count++) {
      int length = FrameHeaders.frameBytes(data, at);
      if (length == 0 || data.getChar(at) >> 1 != data.getChar(start) >> 1) {
        return false;
      }
      at += length;
    }
    return true;
  }
}
