package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * The worker's side of the {@link FileBroker}. The filter turns each {@code openat} into a signal,
 * whose handler sends the path to the host and returns the descriptor that comes back. So the JVM
 * and the dynamic loader work unchanged. The handler has no rights: a worker may replace it, and
 * gains nothing.
 */
final class BrokeredOpens {
  private static final int SIGSYS = 31;
  private static final int SA_SIGINFO = 4;
  private static final int ACTION_BYTES = 152;
  private static final int ACTION_MASK_OFFSET = 8;
  private static final int ACTION_MASK_BYTES = 128;
  private static final int ACTION_FLAGS_OFFSET = 136;

  /** The handler's data has a lock, and then these. */
  private static final int STATUS_OFFSET = 4;

  private static final int SOCKET_OFFSET = 8;
  private static final int MESSAGE_OFFSET = 16;

  /** Each is too small for malloc to map by itself, and together they are worth giving back. */
  private static final int TRIM_BLOCK_BYTES = 120 << 10;

  private static final int TRIM_BLOCK_COUNT = 64;

  private BrokeredOpens() {}

  /** Call this before the filter is in force. */
  static void installHandler() {
    trimHeapOnce();
    MachineCode code = MachineCode.get();
    MemorySegment data = code.brokerData();
    data.set(JAVA_INT, SOCKET_OFFSET, JvmSpawn.BROKER);
    var unused = new BrokerAnswer(data.asSlice(MESSAGE_OFFSET), data.asSlice(STATUS_OFFSET));
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment action = arena.allocate(ACTION_BYTES, Long.BYTES);
      action.set(JAVA_LONG, 0, code.askBroker());
      // No other handler may run, and perhaps open a file, while this one holds its lock.
      action.asSlice(ACTION_MASK_OFFSET, ACTION_MASK_BYTES).fill((byte) -1);
      action.set(JAVA_INT, ACTION_FLAGS_OFFSET, SA_SIGINFO);
      if (Libc.call("sigaction", SIGSYS, action.address(), 0) != 0) {
        throw new SyscallException("sigaction", SyscallException.EINVAL);
      }
    }
  }

  /**
   * The kernel kills a process whose thread opens a file while it blocks the signal. glibc reads a
   * setting in {@code /proc} when it first shrinks a thread's heap, and that could be at a thread's
   * end, where it blocks all signals.
   */
  private static void trimHeapOnce() {
    long malloc = Libc.addressOf("malloc");
    long free = Libc.addressOf("free");
    long[] blocks = new long[TRIM_BLOCK_COUNT];
    for (int index = 0; index < blocks.length; index++) {
      blocks[index] = Libc.callAt(malloc, TRIM_BLOCK_BYTES);
    }
    for (long block : blocks) {
      Libc.callAt(free, block);
    }
  }
}
