package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import java.nio.ByteBuffer;

/** What tells how soon an H.264 stream gives whole pictures, when it is entered at a key frame. */
public final class AvcUnits {
  private static final int SLICE = 1;
  private static final int IDR_SLICE = 5;
  private static final int SEI = 6;
  private static final int RECOVERY_POINT = 6;

  private AvcUnits() {}

  /**
   * Returns how many reference frames must follow an access unit before the picture is whole
   * (H.264, D.2.8). It is above 0 where the stream refreshes gradually.
   */
  public static int recoveryFrameCount(Bytes accessUnit) {
    ByteBuffer units = accessUnit.asBuffer();
    int count = 0;
    for (int at = StartCodes.nextUnit(units, 0);
        at < units.limit();
        at = StartCodes.nextUnit(units, at)) {
      int type = units.get(at) & 0x1F;
      if (type == SEI) {
        count = Math.max(count, recoveryFrameCountIn(units, at + 1));
      } else if (type >= SLICE && type <= IDR_SLICE) {
        return type == IDR_SLICE ? 0 : count;
      }
    }
    return 0;
  }

  /** Returns whether other pictures may be predicted from an access unit. */
  public static boolean isReference(Bytes accessUnit) {
    ByteBuffer units = accessUnit.asBuffer();
    for (int at = StartCodes.nextUnit(units, 0);
        at < units.limit();
        at = StartCodes.nextUnit(units, at)) {
      int type = units.get(at) & 0x1F;
      if (type >= SLICE && type <= IDR_SLICE) {
        return (units.get(at) & 0x60) != 0;
      }
    }
    return false;
  }

  private static int recoveryFrameCountIn(ByteBuffer units, int start) {
    ByteBuffer messages = unescaped(units, start, StartCodes.nextUnit(units, start));
    while (messages.remaining() > 2) {
      int type = readExtended(messages);
      int sizeBytes = Math.min(readExtended(messages), messages.remaining());
      if (type == RECOVERY_POINT) {
        return leadingGolombCode(messages.slice(messages.position(), sizeBytes));
      }
      messages.position(messages.position() + sizeBytes);
    }
    return 0;
  }

  private static ByteBuffer unescaped(ByteBuffer units, int start, int end) {
    ByteBuffer plain = ByteBuffer.allocate(end - start);
    for (int at = start; at < end; at++) {
      if (units.get(at) != 3 || at < start + 2 || units.getShort(at - 2) != 0) {
        plain.put(units.get(at));
      }
    }
    return plain.flip();
  }

  /** A type or a size is the sum of its bytes, of which all but the last are 255. */
  private static int readExtended(ByteBuffer messages) {
    long sum = 0;
    for (int next = 0xFF; next == 0xFF && messages.hasRemaining(); sum += next) {
      next = messages.get() & 0xFF;
    }
    return Math.clamp(sum, 0, Integer.MAX_VALUE);
  }

  /** The count is below 65536, so its code has at most 33 bits. */
  private static int leadingGolombCode(ByteBuffer payload) {
    long bits = 0;
    for (int index = 0; index < Long.BYTES; index++) {
      bits = bits << 8 | (index < payload.limit() ? payload.get(index) & 0xFF : 0);
    }
    int zeros = Long.numberOfLeadingZeros(bits);
    return zeros > 16 ? 0 : (int) (bits >>> (Long.SIZE - 2 * zeros - 1)) - 1;
  }
}
