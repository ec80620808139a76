package dev.cordon.media;

import java.lang.foreign.MemorySegment;

/**
 * One plane of a picture.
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
}
