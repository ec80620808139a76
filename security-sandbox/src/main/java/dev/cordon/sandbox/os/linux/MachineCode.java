package dev.cordon.sandbox.os.linux;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The routines of {@code src/main/asm}, mapped once into this process. */
final class MachineCode {
  private static final int ASK_BROKER_OFFSET = 128;

  /** No kernel has larger pages. The code finds its data at this distance. */
  private static final int DATA_OFFSET = 64 << 10;

  private static final int DATA_BYTES = 128;
  private static final int PROT_READ_WRITE = 0x1 | 0x2;
  private static final int PROT_READ_EXEC = 0x1 | 0x4;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x2 | 0x20;

  private static @Nullable MachineCode mapped;

  private final MemorySegment memory;

  @SuppressWarnings("restricted")
  private MachineCode() {
    long sizeBytes = DATA_OFFSET + DATA_BYTES;
    long address = Syscall.MMAP.call(0, sizeBytes, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0);
    memory = MemorySegment.ofAddress(address).reinterpret(sizeBytes);
    memory.copyFrom(MemorySegment.ofArray(Processor.CURRENT.machineCode()));
    // On arm64, the kernel brings the instruction cache up to date when a page first may run.
    Syscall.MPROTECT.call(address, DATA_OFFSET, PROT_READ_EXEC);
  }

  static synchronized MachineCode get() {
    if (mapped == null) {
      mapped = new MachineCode();
    }
    return mapped;
  }

  long runSteps() {
    return memory.address();
  }

  long askBroker() {
    return memory.address() + ASK_BROKER_OFFSET;
  }

  MemorySegment brokerData() {
    return memory.asSlice(DATA_OFFSET);
  }
}
