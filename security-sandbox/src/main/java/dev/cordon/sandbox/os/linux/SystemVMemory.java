package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.SharedMemory;

/**
 * A segment of System V shared memory, for a host whose files may not be large enough. It is marked
 * for removal at once, so it goes with the last process that has it. A worker attaches it by its
 * id, and then gives up the call that could attach another.
 */
final class SystemVMemory implements SharedMemory {
  private static final int IPC_PRIVATE = 0;
  private static final int IPC_RMID = 0;
  private static final int FOR_OWNER_ALONE = 0x180;
  private static final int SHM_NORESERVE = 0x1000;
  private static final int SHM_RDONLY = 0x1000;
  private static final int MADV_REMOVE = 9;

  private final int id;
  private final long sizeBytes;
  private final View held;
  private boolean closed;

  SystemVMemory(long sizeBytes) {
    this.sizeBytes = sizeBytes;
    id = (int) Syscall.SHMGET.call(IPC_PRIVATE, sizeBytes, FOR_OWNER_ALONE | SHM_NORESERVE);
    try {
      held = attach(id, sizeBytes, /* writable= */ true);
    } finally {
      Syscall.SHMCTL.attempt(id, IPC_RMID, 0);
    }
  }

  int id() {
    return id;
  }

  static View attach(int id, long sizeBytes, boolean writable) {
    long address = Syscall.SHMAT.call(id, 0, writable ? 0 : SHM_RDONLY);
    return View.at(address, sizeBytes, writable, () -> Syscall.SHMDT.call(address));
  }

  @Override
  public View map(boolean writable) {
    return attach(id, sizeBytes, writable);
  }

  @Override
  public synchronized boolean freeFrom(long offsetBytes) {
    return !closed
        && Syscall.MADVISE.attempt(
                held.memory().address() + offsetBytes, sizeBytes - offsetBytes, MADV_REMOVE)
            == 0;
  }

  @Override
  public long usedBytes() {
    return 0;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      held.unmap().run();
    }
  }
}
