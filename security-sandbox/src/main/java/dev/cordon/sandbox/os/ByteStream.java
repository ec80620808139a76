package dev.cordon.sandbox.os;

import java.lang.foreign.MemorySegment;

/** One end of a socket or of a pipe. No interrupt closes it. */
public interface ByteStream extends AutoCloseable {
  /** Blocks until there is something to read, and returns how much; 0 at the end or on an error. */
  int read(MemorySegment nativeTarget);

  /**
   * Writes some bytes to a socket.
   *
   * @return how many; 0 if it is full and {@code mayBlock} is false; less if the other end is gone
   */
  int write(MemorySegment nativeSource, boolean mayBlock);

  /** Wakes the threads that use a socket, and makes their calls fail from now on. */
  void shutDown();

  @Override
  void close();
}
