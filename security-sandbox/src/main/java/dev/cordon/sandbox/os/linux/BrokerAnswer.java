package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;

/**
 * The memory of a {@link FileBroker}'s answer, for sendmsg(2) and recvmsg(2): 0 with a descriptor,
 * or a negated error number. It has an {@code iovec}, a {@code msghdr} and a {@code cmsghdr}.
 */
final class BrokerAnswer {
  static final int BYTES = 96;

  private static final int HEADER = 16;
  private static final int HEADER_PARTS = HEADER + 16;
  private static final int HEADER_CONTROL = HEADER + 32;
  private static final int CONTROL = 72;
  private static final int CONTROL_LENGTH_BYTES = 20;
  private static final int SOL_SOCKET = 1;
  private static final int SCM_RIGHTS = 1;
  private static final int MSG_NOSIGNAL = 0x4000;

  private final MemorySegment memory;
  private final MemorySegment status;

  /** Lays it out in zeroed memory. */
  BrokerAnswer(MemorySegment memory, MemorySegment status) {
    this.memory = memory;
    this.status = status;
    memory.set(JAVA_LONG, 0, status.address());
    memory.set(JAVA_LONG, Long.BYTES, Integer.BYTES);
    memory.set(JAVA_LONG, HEADER_PARTS, memory.address());
    memory.set(JAVA_LONG, HEADER_PARTS + Long.BYTES, 1);
    memory.set(JAVA_LONG, HEADER_CONTROL, memory.address() + CONTROL);
    memory.set(JAVA_LONG, CONTROL, CONTROL_LENGTH_BYTES);
    memory.set(JAVA_INT, CONTROL + 8, SOL_SOCKET);
    memory.set(JAVA_INT, CONTROL + 12, SCM_RIGHTS);
  }

  /**
   * Sends a descriptor, or a negated error number.
   *
   * @return false if it could not be sent
   */
  boolean send(Descriptor socket, int result) {
    status.set(JAVA_INT, 0, Math.min(result, 0));
    memory.set(JAVA_LONG, HEADER_CONTROL + Long.BYTES, result < 0 ? 0 : BYTES - CONTROL);
    memory.set(JAVA_INT, CONTROL + 16, result);
    return Syscall.SENDMSG.attempt(socket.number(), memory.address() + HEADER, MSG_NOSIGNAL) > 0;
  }
}
