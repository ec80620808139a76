package dev.cordon.jpeg;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.libav.Engine;
import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.image.Picture;
import dev.cordon.media.MediaException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One run of libjpeg-turbo's encoder. That library ends the process at an error, so it is given
 * only what it takes, and never a file to read.
 */
final class Compressor implements AutoCloseable {
  private static final int INTERFACE_VERSION = 62;
  private static final int MAX_SIDE = 65_500;
  private static final int ERROR_MANAGER_BYTES = 256;

  // The size of jpeg_compress_struct, which the library checks, and its members.
  private static final int STRUCT_BYTES = 520;
  private static final int WIDTH = 48;
  private static final int HEIGHT = 52;
  private static final int COMPONENT_COUNT = 56;
  private static final int COLOR_SPACE = 60;
  private static final int TAKES_PLANES = 256;
  private static final int OPTIMIZES_TABLES = 264;

  private static final int SPACE_YCBCR = 3;
  private static final int SPACE_RGBX = 7;
  private static final int BLOCK_SIDE = 8;

  /** The luma rows of one row of coding units, in 4:2:0. */
  private static final int UNIT_SIDE = 2 * BLOCK_SIDE;

  private final Engine libjpeg;
  private final Arena arena = Arena.ofConfined();
  private final long struct = arena.allocate(STRUCT_BYTES, Long.BYTES).address();

  /** The address and the size of the file, which the library allocates. */
  private final long file = NativeCalls.longs(arena, 0, 0).address();

  Compressor(Engine libjpeg) {
    this.libjpeg = libjpeg;
    Memory.set(
        struct,
        libjpeg.call("jpeg_std_error", arena.allocate(ERROR_MANAGER_BYTES, Long.BYTES).address()));
    libjpeg.call("jpeg_CreateCompress", struct, INTERFACE_VERSION, STRUCT_BYTES);
  }

  /** Returns the file of a picture of 8-bit RGBA, or of one that {@link Picture#isJfifYuv}. */
  ByteBuffer compress(Picture picture, int quality, boolean progressive) {
    if (Math.max(picture.width(), picture.height()) > MAX_SIDE) {
      throw MediaException.unsupported("its picture is too large for JPEG; write a PNG");
    }
    boolean isYuv = picture.isJfifYuv();
    libjpeg.call("jpeg_mem_dest", struct, file, file + Long.BYTES);
    Memory.setInt(struct + WIDTH, picture.width());
    Memory.setInt(struct + HEIGHT, picture.height());
    Memory.setInt(struct + COMPONENT_COUNT, isYuv ? 3 : 4);
    Memory.setInt(struct + COLOR_SPACE, isYuv ? SPACE_YCBCR : SPACE_RGBX);
    libjpeg.call("jpeg_set_defaults", struct);
    libjpeg.call("jpeg_set_quality", struct, quality, 1);
    Memory.setInt(struct + OPTIMIZES_TABLES, 1);
    Memory.setInt(struct + TAKES_PLANES, isYuv ? 1 : 0);
    if (progressive) {
      libjpeg.call("jpeg_simple_progression", struct);
    }
    libjpeg.call("jpeg_start_compress", struct, 1);
    if (isYuv) {
      writePlanes(picture);
    } else {
      long[] rows = new long[picture.height()];
      Arrays.setAll(rows, y -> picture.rowAddress(0, y));
      libjpeg.call(
          "jpeg_write_scanlines", struct, NativeCalls.longs(arena, rows).address(), rows.length);
    }
    libjpeg.call("jpeg_finish_compress", struct);
    return ByteBuffer.wrap(
        Memory.at(Memory.get(file), Memory.get(file + Long.BYTES)).toArray(JAVA_BYTE));
  }

  /** The library reads whole blocks, so the last column and the last row are repeated. */
  private void writePlanes(Picture picture) {
    long strideBytes = (long) Math.ceilDiv(picture.width(), UNIT_SIDE) * UNIT_SIDE;
    long[] planes = new long[3];
    for (int plane = 0; plane < planes.length; plane++) {
      long band = arena.allocate(UNIT_SIDE * strideBytes, 64).address();
      long[] rows = new long[UNIT_SIDE];
      Arrays.setAll(rows, y -> band + y * strideBytes);
      planes[plane] = NativeCalls.longs(arena, rows).address();
    }
    long bands = NativeCalls.longs(arena, planes).address();
    long write = libjpeg.function("jpeg_write_raw_data");
    for (int top = 0; top < picture.height(); top += UNIT_SIDE) {
      for (int plane = 0; plane < planes.length; plane++) {
        int divisor = plane == 0 ? 1 : 2;
        int width = Math.ceilDiv(picture.width(), divisor);
        int lastRow = Math.ceilDiv(picture.height(), divisor) - 1;
        for (int y = 0; y < UNIT_SIDE / divisor; y++) {
          MemorySegment row =
              Memory.at(Memory.get(planes[plane] + (long) y * Long.BYTES), strideBytes / divisor);
          row.copyFrom(
              Memory.at(picture.rowAddress(plane, Math.min(top / divisor + y, lastRow)), width));
          row.asSlice(width).fill(row.get(JAVA_BYTE, width - 1));
        }
      }
      Av.callAt(write, struct, bands, UNIT_SIDE);
    }
  }

  @Override
  public void close() {
    libjpeg.call("jpeg_destroy_compress", struct);
    libjpeg.call("free", Memory.get(file));
    arena.close();
  }
}
