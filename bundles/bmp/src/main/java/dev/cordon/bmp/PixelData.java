package dev.cordon.bmp;

import java.nio.ByteBuffer;

/** A bitmap's pixels, of which the decoders would leave a missing part black, and say nothing. */
record PixelData(ByteBuffer bytes, int width, int height, int depth) {
  private static final int END_OF_LINE = 0;
  private static final int END_OF_BITMAP = 1;
  private static final int DELTA = 2;

  /** Rows are padded to four bytes, though some writers pad none. */
  boolean hasAllRows() {
    long rowBytes = Math.ceilDiv((long) width * depth, Byte.SIZE);
    long paddedBytes = Math.ceilDiv(rowBytes, Integer.BYTES) * Integer.BYTES;
    return bytes.limit() >= paddedBytes * height || bytes.limit() == rowBytes * height;
  }

  /** Returns whether run-length codes reach their end marker, or the last pixel. */
  boolean hasAllRuns() {
    long x = 0;
    long y = 0;
    for (int at = 0; at < bytes.limit() - 1; at += 2) {
      int count = bytes.get(at) & 0xFF;
      int code = bytes.get(at + 1) & 0xFF;
      if (count > 0) {
        x += count;
      } else if (code == END_OF_BITMAP) {
        return true;
      } else if (code == END_OF_LINE) {
        x = 0;
        y++;
      } else {
        at += code == DELTA ? 2 : Math.ceilDiv(code * depth, Short.SIZE) * Short.BYTES;
        if (at >= bytes.limit() - 1) {
          return false;
        }
        x += code == DELTA ? bytes.get(at) & 0xFF : code;
        y += code == DELTA ? bytes.get(at + 1) & 0xFF : 0;
      }
    }
    return y >= height || (y == height - 1 && x >= width);
  }
}
