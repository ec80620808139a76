package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.sandbox.os.ByteStream;
import dev.cordon.sandbox.os.Child;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A spawned child, which a {@link Lifeline} keeps from outliving this process. */
final class ChildProcess implements Child {
  private static final int SIGKILL = 9;
  private static final int MAX_DESCRIPTORS = 256;
  private static final int MAX_LOCKED_BYTES = 64 << 10;
  private static final int MAX_QUEUED_SIGNALS = 256;

  private final int pid;
  private final Descriptor output;
  private final Lifeline lifeline;

  /** Takes charge of a child, or kills it if that fails. */
  ChildProcess(int pid, Descriptor output) {
    this.output = output;
    this.pid = pid;
    try {
      lifeline = new Lifeline(pid);
    } catch (RuntimeException | Error e) {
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
    ResourceLimit.DATA.lower(pid, memoryBytes);
    ResourceLimit.FILE_SIZE.lower(pid, 0);
    ResourceLimit.CORE.lower(pid, 0);
    ResourceLimit.DESCRIPTORS.lower(pid, MAX_DESCRIPTORS);
    // The kernel counts these two for the whole user, and so for the host.
    ResourceLimit.LOCKED_MEMORY.lower(pid, MAX_LOCKED_BYTES);
    try {
      ResourceLimit.QUEUED_SIGNALS.lower(pid, MAX_QUEUED_SIGNALS);
    } catch (SyscallException e) {
      // gVisor has no such limit to set. It bounds the queue of each process by itself.
    }
    try {
      Files.writeString(Path.of("/proc/" + pid + "/oom_score_adj"), "1000");
    } catch (IOException e) {
      System.getLogger("dev.cordon.worker").log(Level.DEBUG, "could not set oom_score_adj", e);
    }
  }

  @Override
  public void kill() {
    lifeline.cut();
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
