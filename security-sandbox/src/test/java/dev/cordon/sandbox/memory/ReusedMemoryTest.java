package dev.cordon.sandbox.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.sandbox.os.OperatingSystem;
import dev.cordon.sandbox.os.SharedMemory;
import java.lang.foreign.MemorySegment;
import org.junit.jupiter.api.Test;

class ReusedMemoryTest {
  @Test
  void wipeLeavesNoByteOfAJobWhereverItWrote() {
    long sizeBytes = 16 << 20;
    try (SharedMemory shared = OperatingSystem.current().createSharedMemory("test", sizeBytes);
        ReusedMemory reused = new ReusedMemory(shared);
        Mapping mapping = new Mapping(shared.map(/* writable= */ true), /* guarded= */ false)) {
      MemorySegment memory = mapping.open(0, sizeBytes, 0, () -> {}).memory();
      memory.asSlice(0, 100_000).fill((byte) 1);
      memory.asSlice(5 << 20, 1 << 20).fill((byte) 2);
      memory.set(JAVA_BYTE, sizeBytes - 1, (byte) 3);

      assertThat(reused.wipe(/* reachedBytes= */ 70_000)).isTrue();

      assertThat(memory.mismatch(MemorySegment.ofArray(new byte[(int) sizeBytes]))).isEqualTo(-1);
    }
  }
}
