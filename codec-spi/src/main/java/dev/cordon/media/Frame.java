package dev.cordon.media;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;

/**
 * A raw picture or a run of raw sound, in a {@link Block}. Whoever receives a frame closes it; its
 * data can't be reached after that.
 */
public sealed interface Frame extends Work, AutoCloseable permits VideoFrame, AudioFrame {
  /** Returns the frame's size and layout, and what its samples mean. */
  MediaFormat format();

  /** Returns the memory that holds the frame. It is closed with the frame. */
  Block block();

  /** Returns another frame on the same memory, to be closed by the caller. */
  Frame retain();

  /** Copies the data, without padding, to the first {@link #sizeBytes()} bytes of a segment. */
  void copyTo(MemorySegment target);

  /**
   * Copies the data, without padding, to a buffer, and moves its position past them.
   *
   * @throws IndexOutOfBoundsException if fewer than {@link #sizeBytes()} bytes remain
   * @throws ReadOnlyBufferException if the buffer is read-only
   */
  default void copyToBuffer(ByteBuffer target) {
    if (target.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    if (target.remaining() < sizeBytes()) {
      throw new IndexOutOfBoundsException(
          "the frame has " + sizeBytes() + " bytes, and there is room for " + target.remaining());
    }
    copyTo(MemorySegment.ofBuffer(target));
    target.position(target.position() + (int) sizeBytes());
  }

  /**
   * Copies the data, without padding, to the start of an array.
   *
   * @throws IndexOutOfBoundsException if it is shorter than {@link #sizeBytes()}
   */
  default void copyToArray(byte[] target) {
    copyToBuffer(ByteBuffer.wrap(target));
  }

  /** Returns a copy of the data without padding. */
  default byte[] toByteArray() {
    byte[] bytes = new byte[Math.toIntExact(sizeBytes())];
    copyTo(MemorySegment.ofArray(bytes));
    return bytes;
  }

  /** Releases the frame's memory. Closing again does nothing. */
  @Override
  default void close() {
    block().close();
  }
}
