package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.sandbox.os.ByteStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;

/** An open file descriptor, which is closed once and never used after that. */
final class Descriptor implements ByteStream {
  static final int AT_FDCWD = -100;
  static final int O_WRONLY = 0x1;
  static final int O_RDWR = 0x2;
  static final int O_CREAT = 0x40;
  static final int O_TRUNC = 0x200;
  static final int O_DIRECTORY = Processor.pick(0x10000, 0x4000);
  static final int O_NOFOLLOW = Processor.pick(0x20000, 0x8000);
  static final int O_CLOEXEC = 0x80000;
  static final int O_PATH = 0x200000;
  static final int O_TMPFILE_BIT = 0x400000;

  private static final int AF_UNIX = 1;
  private static final int SOCK_STREAM = 1;
  private static final int SOCK_SEQPACKET = 5;
  private static final int MSG_DONTWAIT = 0x40;
  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int SHUT_RDWR = 2;
  private static final int F_DUPFD_CLOEXEC = 1030;

  private final int number;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** The two ends of a pipe or of a socket; a pipe is read at its first. */
  record Pair(Descriptor first, Descriptor second) {}

  /** Takes over a descriptor that a system call returned. */
  Descriptor(long number) {
    this.number = Math.toIntExact(number);
  }

  /** Opens a file; read-only unless the flags say otherwise. */
  static Descriptor open(Path path, int flags) {
    try (Arena arena = Arena.ofConfined()) {
      return new Descriptor(
          Syscall.OPENAT.call(AT_FDCWD, Libc.pathString(arena, path).address(), flags | O_CLOEXEC));
    }
  }

  static Pair pipe() {
    return pair(ends -> Syscall.PIPE2.call(ends, O_CLOEXEC));
  }

  static Pair socketPair() {
    return pair(ends -> Syscall.SOCKETPAIR.call(AF_UNIX, SOCK_STREAM | O_CLOEXEC, 0, ends));
  }

  /** Returns sockets of which each read takes one write. */
  static Pair messagePair() {
    return pair(ends -> Syscall.SOCKETPAIR.call(AF_UNIX, SOCK_SEQPACKET | O_CLOEXEC, 0, ends));
  }

  private static Pair pair(LongConsumer create) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment ends = arena.allocate(MemoryLayout.sequenceLayout(2, JAVA_INT));
      create.accept(ends.address());
      return new Pair(
          new Descriptor(ends.getAtIndex(JAVA_INT, 0)),
          new Descriptor(ends.getAtIndex(JAVA_INT, 1)));
    }
  }

  int number() {
    if (closed.get()) {
      throw new IllegalStateException("the descriptor is closed");
    }
    return number;
  }

  /** Returns a copy whose number is at least {@code lowest}. */
  Descriptor duplicateFrom(int lowest) {
    return new Descriptor(Syscall.FCNTL.call(number(), F_DUPFD_CLOEXEC, lowest));
  }

  @Override
  public int read(MemorySegment nativeTarget) {
    return (int)
        Math.max(
            0, Syscall.READ.attempt(number(), nativeTarget.address(), nativeTarget.byteSize()));
  }

  @Override
  public int write(MemorySegment nativeSource, boolean mayBlock) {
    int flags = MSG_NOSIGNAL | (mayBlock ? 0 : MSG_DONTWAIT);
    long count =
        Syscall.SENDTO.attempt(
            number(), nativeSource.address(), nativeSource.byteSize(), flags, 0, 0);
    return count == -SyscallException.EAGAIN && !mayBlock ? 0 : (int) count;
  }

  @Override
  public void shutDown() {
    Syscall.SHUTDOWN.attempt(number(), SHUT_RDWR);
  }

  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      // Linux frees the number even when close fails, so it is never tried again.
      Libc.syscall(Syscall.CLOSE.number(), new long[] {number});
    }
  }
}
