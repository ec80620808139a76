package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.sandbox.os.ByteStream;
import dev.cordon.sandbox.os.Child;
import dev.cordon.spi.NativeCalls;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A spawned child, which can't outlive this process.
 *
 * <p>The host holds both ends of a pipe, each set to send the child {@code SIGKILL} when the other
 * closes. However the host ends, the kernel closes them. Unlike {@code PR_SET_PDEATHSIG}, this is
 * not tied to the spawning thread, and the child holds nothing by which to undo it.
 */
final class ChildProcess implements Child {
  private static final int SIGKILL = 9;
  private static final int F_SETFL = 4;
  private static final int F_SETOWN = 8;
  private static final int F_SETSIG = 10;
  private static final int O_ASYNC = 0x2000;

  private static final int RLIMIT_FSIZE = 1;
  private static final int RLIMIT_DATA = 2;
  private static final int RLIMIT_CORE = 4;
  private static final int RLIMIT_NOFILE = 7;
  private static final int RLIMIT_MEMLOCK = 8;
  private static final int RLIMIT_SIGPENDING = 11;
  private static final int MAX_DESCRIPTORS = 256;
  private static final int MAX_LOCKED_BYTES = 64 << 10;
  private static final int MAX_QUEUED_SIGNALS = 256;

  private final int pid;
  private final Descriptor output;
  private final Descriptor.Pair lifeline;
  private boolean killed;

  /** Takes charge of a child, or kills it if that fails. */
  ChildProcess(int pid, Descriptor output) {
    this.output = output;
    this.pid = pid;
    try {
      lifeline = Descriptor.pipe();
      for (Descriptor end : List.of(lifeline.first(), lifeline.second())) {
        Syscall.FCNTL.call(end.number(), F_SETOWN, pid);
        Syscall.FCNTL.call(end.number(), F_SETSIG, SIGKILL);
        Syscall.FCNTL.call(end.number(), F_SETFL, O_ASYNC);
      }
    } catch (SyscallException e) {
      Syscall.KILL.attempt(pid, SIGKILL);
      Syscall.WAIT4.attempt(pid, 0, 0, 0);
      throw e;
    }
  }

  @Override
  public int pid() {
    return pid;
  }

  @Override
  public ByteStream output() {
    return output;
  }

  @Override
  public Optional<Usage> usage() {
    return ProcFiles.of(pid).usage();
  }

  @Override
  public boolean isConfined() {
    return ProcFiles.of(pid).isConfined();
  }

  @Override
  public Protections protections() throws IOException {
    return ProcFiles.of(pid).protections();
  }

  /** Bounds the child's resources, and makes it the kernel's first choice when memory runs out. */
  void limit(long memoryBytes) {
    lower(RLIMIT_DATA, memoryBytes);
    lower(RLIMIT_FSIZE, 0);
    lower(RLIMIT_CORE, 0);
    lower(RLIMIT_NOFILE, MAX_DESCRIPTORS);
    // The kernel counts these two for the whole user, and so for the host.
    lower(RLIMIT_MEMLOCK, MAX_LOCKED_BYTES);
    lower(RLIMIT_SIGPENDING, MAX_QUEUED_SIGNALS);
    try {
      Files.writeString(Path.of("/proc/" + pid + "/oom_score_adj"), "1000");
    } catch (IOException e) {
      System.getLogger("dev.cordon.worker").log(Level.DEBUG, "could not set oom_score_adj", e);
    }
  }

  private void lower(int resource, long limit) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment softAndHard = arena.allocate(MemoryLayout.sequenceLayout(2, JAVA_LONG));
      Syscall.PRLIMIT64.call(pid, resource, 0, softAndHard.address());
      long hard = softAndHard.getAtIndex(JAVA_LONG, 1);
      long lowered = Long.compareUnsigned(hard, limit) < 0 ? hard : limit;
      Syscall.PRLIMIT64.call(
          pid, resource, NativeCalls.longs(arena, lowered, lowered).address(), 0);
    }
  }

  /**
   * A byte in the pipe sends the signal at once. Closing alone may send none: two ends that close
   * at the same moment miss each other, and a process that is being spawned holds copies of both.
   */
  @Override
  public synchronized void kill() {
    if (!killed) {
      killed = true;
      try (Arena arena = Arena.ofConfined()) {
        Syscall.WRITE.attempt(lifeline.second().number(), arena.allocate(1).address(), 1);
      }
      lifeline.first().close();
      lifeline.second().close();
    }
  }

  @Override
  public String reap() {
    kill();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment status = arena.allocate(JAVA_INT);
      if (Syscall.WAIT4.attempt(pid, status.address(), 0, 0) < 0) {
        return "ended";
      }
      int signal = status.get(JAVA_INT, 0) & 0x7F;
      return signal == 0
          ? "exited with status " + (status.get(JAVA_INT, 0) >> 8 & 0xFF)
          : "was ended by signal " + signal;
    }
  }
}
