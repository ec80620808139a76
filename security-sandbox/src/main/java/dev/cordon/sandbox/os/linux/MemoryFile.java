package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.sandbox.os.SharedMemory;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A sparse file in memory whose size is sealed, so that no mapping of it can fault. */
final class MemoryFile implements SharedMemory {
  private static final int MFD_CLOEXEC_ALLOW_SEALING = 0x1 | 0x2;
  private static final int F_ADD_SEALS = 1033;
  private static final int SEAL_SEAL_SHRINK_GROW = 0x1 | 0x2 | 0x4;
  private static final int PUNCH_HOLE_KEEP_SIZE = 0x2 | 0x1;

  private static final long MAX_KEPT_BYTES = 192L << 20;
  private static final int STAT_BYTES = 144;
  private static final int STAT_BLOCKS_OFFSET = 64;
  private static final int BLOCK_BYTES = 512;
  private static final int PAGE_BYTES = 4096;
  private static final int PROT_READ = 1;
  private static final int PROT_WRITE = 2;
  private static final int MAP_SHARED = 1;

  private final Descriptor descriptor;
  private @Nullable View forWiping;
  private final long sizeBytes;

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
    } catch (SyscallException e) {
      descriptor.close();
      throw e;
    }
  }

  Descriptor descriptor() {
    return descriptor;
  }

  @Override
  public View map(boolean writable) {
    return map(descriptor, sizeBytes, writable);
  }

  @SuppressWarnings("restricted")
  static View map(Descriptor file, long sizeBytes, boolean writable) {
    long address =
        Syscall.MMAP.call(
            0, sizeBytes, PROT_READ | (writable ? PROT_WRITE : 0), MAP_SHARED, file.number(), 0);
    MemorySegment memory = MemorySegment.ofAddress(address).reinterpret(sizeBytes);
    return new View(
        writable ? memory : memory.asReadOnly(), () -> Syscall.MUNMAP.call(address, sizeBytes));
  }

  /** Returns a new descriptor through which the file can never be written. */
  Descriptor openReadOnly() {
    return Descriptor.open(Path.of("/proc/self/fd/" + descriptor.number()), 0);
  }

  /**
   * About as many pages as were in use stay mapped, since zeroing one costs a tenth of what two
   * processes would pay to get it again.
   */
  @Override
  public synchronized void wipe() {
    long keptBytes = Math.min(usedBytes(), Math.min(MAX_KEPT_BYTES, sizeBytes - PAGE_BYTES));
    Syscall.FALLOCATE.call(
        descriptor.number(), PUNCH_HOLE_KEEP_SIZE, keptBytes, sizeBytes - keptBytes);
    if (keptBytes > 0) {
      if (forWiping == null) {
        forWiping = map(descriptor, Math.min(MAX_KEPT_BYTES, sizeBytes), /* writable= */ true);
      }
      forWiping.memory().asSlice(0, keptBytes).fill((byte) 0);
    }
  }

  private long usedBytes() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment stat = arena.allocate(STAT_BYTES, Long.BYTES);
      Syscall.FSTAT.call(descriptor.number(), stat.address());
      return stat.get(JAVA_LONG, STAT_BLOCKS_OFFSET) * BLOCK_BYTES / PAGE_BYTES * PAGE_BYTES;
    }
  }

  @Override
  public void erase() {
    Syscall.FALLOCATE.call(descriptor.number(), PUNCH_HOLE_KEEP_SIZE, 0, sizeBytes);
  }

  @Override
  public synchronized void close() {
    if (forWiping != null) {
      forWiping.unmap().run();
      forWiping = null;
    }
    descriptor.close();
  }
}
