package dev.cordon.sandbox.memory;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Syscall;
import dev.cordon.sandbox.linux.SyscallException;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A sparse file in memory whose size is sealed, so that no mapping of it can fault. */
public final class MemoryFile implements AutoCloseable {
  private static final int MFD_CLOEXEC_ALLOW_SEALING = 0x1 | 0x2;
  private static final int F_ADD_SEALS = 1033;
  private static final int SEAL_SEAL_SHRINK_GROW = 0x1 | 0x2 | 0x4;
  private static final int PUNCH_HOLE_KEEP_SIZE = 0x2 | 0x1;

  private static final long MAX_KEPT_BYTES = 192L << 20;
  private static final int STAT_BYTES = 144;
  private static final int STAT_BLOCKS_OFFSET = 64;
  private static final int BLOCK_BYTES = 512;
  private static final int PAGE_BYTES = 4096;

  private final Descriptor descriptor;
  private @Nullable Mapping forWiping;
  private final long sizeBytes;

  public MemoryFile(String name, long sizeBytes) {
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

  public Descriptor descriptor() {
    return descriptor;
  }

  /** Returns a new descriptor through which the file can never be written. */
  public Descriptor openReadOnly() {
    return Descriptor.open(Path.of("/proc/self/fd/" + descriptor.number()), 0);
  }

  /**
   * Makes the whole file read as zeros. About as many pages as were in use stay mapped, since
   * zeroing one costs a tenth of what two processes would pay to get it again.
   */
  public synchronized void wipe() {
    long keptBytes = Math.min(usedBytes(), Math.min(MAX_KEPT_BYTES, sizeBytes - PAGE_BYTES));
    Syscall.FALLOCATE.call(
        descriptor.number(), PUNCH_HOLE_KEEP_SIZE, keptBytes, sizeBytes - keptBytes);
    if (keptBytes > 0) {
      if (forWiping == null) {
        forWiping =
            new Mapping(
                descriptor,
                Math.min(MAX_KEPT_BYTES, sizeBytes),
                /* writable= */ true,
                /* guarded= */ false);
      }
      forWiping.zero(keptBytes);
    }
  }

  private long usedBytes() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment stat = arena.allocate(STAT_BYTES, Long.BYTES);
      Syscall.FSTAT.call(descriptor.number(), stat.address());
      return stat.get(JAVA_LONG, STAT_BLOCKS_OFFSET) * BLOCK_BYTES / PAGE_BYTES * PAGE_BYTES;
    }
  }

  /** Gives every page back to the kernel. The file reads as zeros afterwards. */
  public void erase() {
    Syscall.FALLOCATE.call(descriptor.number(), PUNCH_HOLE_KEEP_SIZE, 0, sizeBytes);
  }

  @Override
  public synchronized void close() {
    if (forWiping != null) {
      forWiping.close();
    }
    descriptor.close();
  }
}
