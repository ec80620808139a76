package dev.cordon.heif;

import dev.cordon.libav.image.FileBytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One box of ISO/IEC 14496-12. */
record Box(String type, ByteBuffer content) {
  private static final int HEADER_BYTES = 8;

  /**
   * Returns the boxes from a buffer's position on. A last one that is cut short has what there is.
   */
  static List<Box> in(ByteBuffer run) {
    List<Box> boxes = new ArrayList<>();
    for (ByteBuffer rest = run.slice(); rest.limit() >= HEADER_BYTES; ) {
      long stated = Integer.toUnsignedLong(rest.getInt(0));
      int headerBytes = stated == 1 ? 2 * HEADER_BYTES : HEADER_BYTES;
      long length =
          Math.min(
              rest.limit(),
              stated == 0 ? rest.limit() : stated == 1 ? rest.getLong(HEADER_BYTES) : stated);
      if (length < headerBytes) {
        break;
      }
      boxes.add(
          new Box(FileBytes.text(rest, 4, 4), rest.slice(headerBytes, (int) length - headerBytes)));
      rest = FileBytes.from(rest, (int) length);
    }
    return boxes;
  }

  static Optional<Box> find(List<Box> boxes, String type) {
    return boxes.stream().filter(box -> box.type.equals(type)).findFirst();
  }

  /** Returns the boxes that follow some bytes of this one's own. */
  List<Box> children(int skippedBytes) {
    return in(FileBytes.from(content, skippedBytes));
  }

  /** Returns the box at the end of a path of plain containers. */
  Box child(String... path) {
    Box box = this;
    for (String step : path) {
      box = find(box.children(0), step).orElseThrow();
    }
    return box;
  }

  int version() {
    return content.get(0);
  }

  boolean hasFirstFlag() {
    return (content.get(3) & 1) != 0;
  }

  /** Returns a reader of what follows the version and the flags. */
  ByteBuffer fields() {
    return FileBytes.from(content, 4);
  }

  /** Reads an unsigned number of 0 to 8 bytes. */
  static long number(ByteBuffer fields, int sizeBytes) {
    long value = 0;
    for (int index = 0; index < sizeBytes; index++) {
      value = value << Byte.SIZE | (fields.get() & 0xFF);
    }
    return value;
  }
}
