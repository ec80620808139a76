package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.sandbox.memory.Mapping;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;

class MemoryFileTest {
  @Test
  void cannotBeShrunk() {
    try (MemoryFile file = new MemoryFile("test", 1 << 20)) {
      assertThat(Syscall.FTRUNCATE.attempt(file.descriptor().number(), 0))
          .isEqualTo(-SyscallException.EPERM);
    }
  }

  @Test
  void wipeLeavesNoByteOfAJobWhereverItWrote() {
    long sizeBytes = 16 << 20;
    try (MemoryFile file = new MemoryFile("test", sizeBytes);
        Mapping mapping = new Mapping(file.map(/* writable= */ true), /* guarded= */ false)) {
      MemorySegment memory = mapping.open(0, sizeBytes, 0, () -> {}).memory();
      memory.asSlice(0, 100_000).fill((byte) 1);
      memory.asSlice(5 << 20, 1 << 20).fill((byte) 2);
      memory.set(JAVA_BYTE, sizeBytes - 1, (byte) 3);

      file.wipe();

      assertThat(memory.mismatch(MemorySegment.ofArray(new byte[(int) sizeBytes]))).isEqualTo(-1);
    }
  }
}
