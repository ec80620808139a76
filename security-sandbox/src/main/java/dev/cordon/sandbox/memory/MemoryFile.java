package dev.cordon.sandbox.memory;

import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Syscall;
import dev.cordon.sandbox.linux.SyscallException;
import java.lang.foreign.Arena;
import java.nio.file.Path;

/** A sparse file in memory whose size is sealed, so that no mapping of it can fault. */
public final class MemoryFile implements AutoCloseable {
  private static final int MFD_CLOEXEC_ALLOW_SEALING = 0x1 | 0x2;
  private static final int F_ADD_SEALS = 1033;
  private static final int SEAL_SEAL_SHRINK_GROW = 0x1 | 0x2 | 0x4;
  private static final int PUNCH_HOLE_KEEP_SIZE = 0x2 | 0x1;

  private final Descriptor descriptor;
  private final long sizeBytes;

  public MemoryFile(String name, long sizeBytes) {
    this.sizeBytes = sizeBytes;
    try (Arena arena = Arena.ofConfined()) {
      descriptor =
          new Descriptor(
              Syscall.MEMFD_CREATE.call(
                  arena.allocateFrom(name).address(), MFD_CLOEXEC_ALLOW_SEALING));
    }
    try {
      Syscall.FTRUNCATE.call(descriptor.number(), sizeBytes);
      Syscall.FCNTL.call(descriptor.number(), F_ADD_SEALS, SEAL_SEAL_SHRINK_GROW);
    } catch (SyscallException e) {
      descriptor.close();
      throw e;
    }
  }

  public Descriptor descriptor() {
    return descriptor;
  }

  /** Returns a new descriptor through which the file can never be written. */
  public Descriptor openReadOnly() {
    return Descriptor.open(Path.of("/proc/self/fd/" + descriptor.number()), 0);
  }

  /** Gives every page back to the kernel. The file reads as zeros afterwards. */
  public void erase() {
    Syscall.FALLOCATE.call(descriptor.number(), PUNCH_HOLE_KEEP_SIZE, 0, sizeBytes);
  }

  @Override
  public void close() {
    descriptor.close();
  }
}
