package dev.cordon.media;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * One plane of a picture. Its views share the frame's memory, and are read-only unless this process
 * allocated the frame. In an application, they throw {@link IllegalStateException} on every access
 * once the frame is closed.
 *
 * @param data the memory from the first byte of the first row to the last byte of the last
 * @param strideBytes the distance from one row's start to the next one's
 * @param rowBytes the part of a row that holds samples
 */
public record Plane(MemorySegment data, int strideBytes, int rowBytes, int rows) {
  /** Returns one row, without its padding. */
  public MemorySegment row(int index) {
    return data.asSlice((long) index * strideBytes, rowBytes);
  }

  /**
   * Returns a little-endian view of {@link #data()}, in which a row starts every {@link
   * #strideBytes()}. For a plane of 2 GiB or more, use {@link #rowBuffer}.
   */
  public ByteBuffer asBuffer() {
    return data.asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a little-endian view of one row, without its padding. */
  public ByteBuffer rowBuffer(int index) {
    return row(index).asByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns a copy of the rows without their padding. */
  public byte[] toByteArray() {
    byte[] bytes = new byte[Math.multiplyExact(rows, rowBytes)];
    MemorySegment target = MemorySegment.ofArray(bytes);
    for (long row = 0; row < rows; row++) {
      MemorySegment.copy(data, row * strideBytes, target, row * rowBytes, rowBytes);
    }
    return bytes;
  }
}
