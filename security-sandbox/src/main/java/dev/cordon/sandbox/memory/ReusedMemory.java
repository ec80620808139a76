package dev.cordon.sandbox.memory;

import dev.cordon.sandbox.os.SharedMemory;

/** Shared memory that serves one job after another, and shows nothing of one to the next. */
public final class ReusedMemory implements AutoCloseable {
  private static final long MAX_KEPT_BYTES = 192L << 20;

  /** A multiple of every size of page. */
  private static final long STEP_BYTES = 64 << 10;

  private final SharedMemory memory;
  private final SharedMemory.View view;
  private long keptBytes;
  private boolean closed;

  /** The caller closes {@code memory}, after this. */
  public ReusedMemory(SharedMemory memory) {
    this.memory = memory;
    this.view = memory.map(/* writable= */ true);
  }

  /**
   * Makes it read as zeros. About as many pages as were in use stay, since zeroing one costs a
   * tenth of what two processes would pay to get it again.
   *
   * @param reachedBytes how far the job's blocks went. Where the system can free pages, nothing
   *     depends on this being true.
   * @return false if it can't serve another job
   */
  public synchronized boolean wipe(long reachedBytes) {
    if (closed) {
      return false;
    }
    long mostBytes = Math.min(MAX_KEPT_BYTES, view.memory().byteSize() - STEP_BYTES);
    long wantedBytes =
        Math.ceilDiv(Math.clamp(reachedBytes, 0, mostBytes), STEP_BYTES) * STEP_BYTES;
    keptBytes = Math.max(keptBytes, wantedBytes);
    if (!memory.freeFrom(keptBytes) && reachedBytes > keptBytes) {
      return false;
    }
    view.memory().asSlice(0, keptBytes).fill((byte) 0);
    return true;
  }

  /** Gives back the pages of wiped memory, where the system can take them. */
  public synchronized void shrink() {
    if (memory.freeFrom(0)) {
      keptBytes = 0;
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      view.unmap().run();
    }
  }
}
