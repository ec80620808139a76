package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.nio.file.Path;

/** A sparse file in memory whose size is sealed, so that no mapping of it can fault. */
final class MemoryFile implements SharedMemory {
  private static final int MFD_CLOEXEC_ALLOW_SEALING = 0x1 | 0x2;
  private static final int F_ADD_SEALS = 1033;
  private static final int SEAL_SEAL_SHRINK_GROW = 0x1 | 0x2 | 0x4;
  private static final int PUNCH_HOLE_KEEP_SIZE = 0x2 | 0x1;
  private static final int PROT_READ = 1;
  private static final int PROT_WRITE = 2;
  private static final int MAP_SHARED = 1;

  private final Descriptor descriptor;
  private final long sizeBytes;

  /** gVisor counts the holes too. */
  private final boolean countsPages;

  private boolean closed;

  MemoryFile(String name, long sizeBytes) {
    this.sizeBytes = sizeBytes;
    try (Arena arena = Arena.ofConfined()) {
      descriptor =
          new Descriptor(
              Syscall.MEMFD_CREATE.call(
                  NativeCalls.string(arena, name).address(), MFD_CLOEXEC_ALLOW_SEALING));
    }
    try {
      Syscall.FTRUNCATE.call(descriptor.number(), sizeBytes);
      Syscall.FCNTL.call(descriptor.number(), F_ADD_SEALS, SEAL_SEAL_SHRINK_GROW);
      countsPages = allocatedBytes() == 0;
    } catch (SyscallException e) {
      descriptor.close();
      throw e;
    }
  }

  /** Returns whether {@code ulimit -f}, which holds for these files too, allows one of a size. */
  static boolean canHave(long sizeBytes) {
    return Long.compareUnsigned(ResourceLimit.FILE_SIZE.ofThisProcess(), sizeBytes) > 0;
  }

  Descriptor descriptor() {
    return descriptor;
  }

  @Override
  public View map(boolean writable) {
    return map(descriptor, sizeBytes, writable);
  }

  static View map(Descriptor file, long sizeBytes, boolean writable) {
    long address =
        Syscall.MMAP.call(
            0, sizeBytes, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED, file.number(), 0);
    return View.at(address, sizeBytes, writable, () -> Syscall.MUNMAP.call(address, sizeBytes));
  }

  /** Returns a new descriptor through which the file can never be written. */
  Descriptor openReadOnly() {
    return Descriptor.open(Path.of("/proc/self/fd/" + descriptor.number()), 0);
  }

  @Override
  public synchronized boolean freeFrom(long offsetBytes) {
    return !closed
        && Syscall.FALLOCATE.attempt(
                descriptor.number(), PUNCH_HOLE_KEEP_SIZE, offsetBytes, sizeBytes - offsetBytes)
            == 0;
  }

  @Override
  public synchronized long usedBytes() {
    return countsPages && !closed ? allocatedBytes() : 0;
  }

  private long allocatedBytes() {
    try (Arena arena = Arena.ofConfined()) {
      return new FileStatus(arena).of(descriptor.number()).allocatedBytes();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    descriptor.close();
  }
}
