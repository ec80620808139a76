package dev.cordon.sandbox.os.linux;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryFileTest {
  @Test
  void cannotBeShrunk() {
    try (MemoryFile file = new MemoryFile("test", 1 << 20)) {
      assertThat(Syscall.FTRUNCATE.attempt(file.descriptor().number(), 0))
          .isEqualTo(-SyscallException.EPERM);
    }
  }
}
