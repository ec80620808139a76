package dev.cordon.media;

import java.lang.foreign.MemorySegment;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One reference to memory that a worker and its host share. The memory is reused once every
 * reference to it is closed. Any thread may use a block.
 */
@ProviderType
public interface Block extends AutoCloseable {
  /** Returns the size of the memory. */
  long sizeBytes();

  /**
   * Returns the memory itself, aligned to 64 bytes, and read-only unless this process allocated it.
   * In an application, the segment throws on every access once this reference is closed.
   *
   * @throws IllegalStateException if this reference is closed
   */
  MemorySegment memory();

  /**
   * Copies some of the memory. For a small block this is cheaper than {@link #memory()}.
   *
   * @throws IllegalStateException if this reference is closed
   */
  void copyTo(long offsetBytes, MemorySegment target, long targetOffsetBytes, long lengthBytes);

  /**
   * Returns another reference to the same memory, which the caller must close.
   *
   * @throws IllegalStateException if this reference is closed
   */
  Block retain();

  /** Gives up this reference. Closing again does nothing. */
  @Override
  void close();
}
