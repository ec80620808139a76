package dev.cordon.sandbox.os;

import java.lang.foreign.MemorySegment;

/** Memory of a fixed size that two processes can map. Only the pages in use cost anything. */
public interface SharedMemory extends AutoCloseable {
  /** The memory as one process has mapped it. It is valid until {@code unmap} runs. */
  record View(MemorySegment memory, Runnable unmap) {}

  View map(boolean writable);

  /** Makes all of it read as zeros, and keeps pages for the next job. */
  void wipe();

  /** Makes all of it read as zeros, and gives every page back. */
  void erase();

  @Override
  void close();
}
