package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Reads the HDR metadata in an AV1 temporal unit (AV1, 5.3 and 5.8), which libaom's decoder passes
 * over.
 */
public final class Av1Metadata {
  private static final int OBU_METADATA = 5;
  private static final int HAS_EXTENSION = 4;
  private static final int HAS_SIZE = 2;
  private static final int CONTENT_LIGHT = 1;
  private static final int MASTERING_DISPLAY = 2;
  private static final int ITU_T_T35 = 4;

  private Av1Metadata() {}

  /** Returns what it holds, up to any damage. */
  public static MediaFormat of(Bytes unit) {
    double[] values = new double[HdrStaticInfo.COUNT];
    MediaFormat dynamic = MediaFormat.EMPTY;
    try {
      for (ByteBuffer rest = unit.asBuffer(); rest.hasRemaining(); ) {
        int header = rest.get();
        rest.position(rest.position() + ((header & HAS_EXTENSION) == 0 ? 0 : 1));
        int sizeBytes = (header & HAS_SIZE) == 0 ? rest.remaining() : leb128(rest);
        ByteBuffer payload = rest.slice(rest.position(), sizeBytes);
        rest.position(rest.position() + sizeBytes);
        switch ((header >> 3 & 0xF) == OBU_METADATA ? leb128(payload) : 0) {
          case CONTENT_LIGHT -> {
            values[HdrStaticInfo.MAX_CLL] = payload.getChar();
            values[HdrStaticInfo.MAX_FALL] = payload.getChar();
          }
          case MASTERING_DISPLAY -> readDisplay(payload, values);
          case ITU_T_T35 -> dynamic = dynamic.with(readT35(payload));
          default -> {}
        }
      }
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException damaged) {
      // The decoder says what it makes of such a packet.
    }
    return HdrStaticInfo.toFormat(values).with(dynamic);
  }

  /** Its numbers are fixed-point, with 16, 8 and 14 bits after the point. */
  private static void readDisplay(ByteBuffer payload, double[] values) {
    for (int index = 0; index < HdrStaticInfo.COORDINATES; index++) {
      values[index] = Math.scalb((double) payload.getChar(), -16) * HdrStaticInfo.COORDINATE_UNITS;
    }
    values[HdrStaticInfo.MAX_LUMINANCE] = Math.scalb((double) payload.getInt(), -8);
    values[HdrStaticInfo.MIN_LUMINANCE] =
        Math.scalb((double) payload.getInt(), -14) * HdrStaticInfo.MIN_LUMINANCE_UNITS;
  }

  private static MediaFormat readT35(ByteBuffer payload) {
    // The last byte that is not zero holds the trailing bit.
    int end = payload.limit() - 1;
    while (payload.get(end) == 0) {
      end--;
    }
    byte[] t35 = new byte[Math.max(0, end - payload.position())];
    payload.get(t35);
    return Hdr10Plus.isMarked(t35)
        ? MediaFormat.EMPTY.with(Keys.HDR10_PLUS_INFO, Bytes.copyOf(t35))
        : MediaFormat.EMPTY;
  }

  private static int leb128(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0, part = 0x80; (part & 0x80) != 0 && shift < 56; shift += 7) {
      part = bytes.get();
      value |= (part & 0x7FL) << shift;
    }
    return Math.clamp(value, 0, Integer.MAX_VALUE);
  }
}
