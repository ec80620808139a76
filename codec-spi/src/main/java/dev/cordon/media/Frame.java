package dev.cordon.media;

import java.lang.foreign.MemorySegment;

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
