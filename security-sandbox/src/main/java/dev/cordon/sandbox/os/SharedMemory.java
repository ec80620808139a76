package dev.cordon.sandbox.os;

import java.lang.foreign.MemorySegment;

/** Memory of a fixed size that two processes can map. Only the pages in use cost anything. */
public interface SharedMemory extends AutoCloseable {
  /** The memory as one process has mapped it. It is valid until {@code unmap} runs. */
  record View(MemorySegment memory, Runnable unmap) {
    /** Returns the view of what has been mapped at an address. */
    @SuppressWarnings("restricted")
    public static View at(long address, long sizeBytes, boolean writable, Runnable unmap) {
      MemorySegment memory = MemorySegment.ofAddress(address).reinterpret(sizeBytes);
      return new View(writable ? memory : memory.asReadOnly(), unmap);
    }
  }

  View map(boolean writable);

  /**
   * Gives back the pages from a page's start to the end, which then read as zeros.
   *
   * @return false if this system can't, and nothing has changed
   */
  boolean freeFrom(long offsetBytes);

  /** Returns the size of the pages that it has; 0 where the system doesn't tell. */
  long usedBytes();

  @Override
  void close();
}
