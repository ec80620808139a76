package dev.cordon.gif;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Counts the pixels that a frame's codes stand for (GIF89a, appendix F). FFmpeg leaves out the rest
 * of a frame whose codes break off, and says nothing.
 */
final class LzwCodes {
  private static final int MAX_CODE_BITS = 12;

  private final ByteBuffer data;
  private int position = 1;
  private int blockBytesLeft;
  private int bits;
  private int bitCount;

  private LzwCodes(ByteBuffer data) {
    this.data = data;
  }

  /** The data is the size of the first codes, and then the blocks. */
  static boolean cover(ByteBuffer data, long pixelCount) {
    return data.limit() > 0
        && data.get(0) > 0
        && data.get(0) < MAX_CODE_BITS
        && new LzwCodes(data).count(data.get(0), pixelCount) >= pixelCount;
  }

  private long count(int rootBits, long enough) {
    int clear = 1 << rootBits;
    int[] lengths = new int[1 << MAX_CODE_BITS];
    Arrays.fill(lengths, 0, clear, 1);
    int codeBits = rootBits + 1;
    int free = clear + 2;
    int previousLength = 0;
    long total = 0;
    while (total < enough) {
      int code = next(codeBits);
      if (code == clear) {
        codeBits = rootBits + 1;
        free = clear + 2;
        previousLength = 0;
        continue;
      }
      if (previousLength > 0 && free < lengths.length) {
        lengths[free++] = previousLength + 1;
      }
      if (code < 0 || code == clear + 1 || code >= free) {
        break;
      }
      previousLength = lengths[code];
      total += previousLength;
      if (free >= 1 << codeBits && codeBits < MAX_CODE_BITS) {
        codeBits++;
      }
    }
    return total;
  }

  /** Returns -1 at the end of the blocks. */
  private int next(int codeBits) {
    for (; bitCount < codeBits; bitCount += Byte.SIZE, blockBytesLeft--) {
      if (blockBytesLeft == 0 && position < data.limit()) {
        blockBytesLeft = data.get(position++) & 0xFF;
      }
      if (blockBytesLeft == 0 || position >= data.limit()) {
        return -1;
      }
      bits |= (data.get(position++) & 0xFF) << bitCount;
    }
    int code = bits & ((1 << codeBits) - 1);
    bits >>>= codeBits;
    bitCount -= codeBits;
    return code;
  }
}
