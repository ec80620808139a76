package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The resources of getrlimit(2) that Cordon reads or lowers. */
enum ResourceLimit {
  FILE_SIZE(1),
  DATA(2),
  CORE(4),
  DESCRIPTORS(7),
  LOCKED_MEMORY(8),
  QUEUED_SIGNALS(11);

  private final int number;

  ResourceLimit(int number) {
    this.number = number;
  }

  /** Returns the soft limit, as an unsigned number. */
  long ofThisProcess() {
    return read(0, 0);
  }

  /** Returns the hard limit, as an unsigned number. */
  long of(int pid) {
    return read(pid, 1);
  }

  private long read(int pid, int index) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment softAndHard = NativeCalls.longs(arena, 0, 0);
      Syscall.PRLIMIT64.call(pid, number, 0, softAndHard.address());
      return softAndHard.getAtIndex(JAVA_LONG, index);
    }
  }

  /** Sets both of a process's limits, unless its hard one is lower. */
  void lower(int pid, long limit) {
    long hard = of(pid);
    long lowered = Long.compareUnsigned(hard, limit) < 0 ? hard : limit;
    try (Arena arena = Arena.ofConfined()) {
      Syscall.PRLIMIT64.call(pid, number, NativeCalls.longs(arena, lowered, lowered).address(), 0);
    }
  }
}
