package dev.cordon.sandbox.os.linux;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends a child {@code SIGKILL} when it is cut, or when this process ends in any way.
 *
 * <p>The host holds a pipe whose reading end signals the child when the writing end closes. Unlike
 * {@code PR_SET_PDEATHSIG}, this is not tied to the spawning thread, and the child holds nothing by
 * which to undo it.
 *
 * <p>There are two pipes, with their ends in opposite orders, so one loses its writer first
 * whichever way the kernel goes through a dead process's descriptors. One pipe that signals from
 * both ends would do on Linux, but gVisor signals at once for an end that can be written.
 */
final class Lifeline {
  private static final int SIGKILL = 9;
  private static final int F_SETFL = 4;
  private static final int F_SETOWN = 8;
  private static final int F_SETSIG = 10;
  private static final int O_ASYNC = 0x2000;

  private final List<Descriptor> held = new ArrayList<>();
  private final Descriptor trigger;
  private final MemorySegment oneByte = Arena.ofAuto().allocate(1);

  Lifeline(int pid) {
    try {
      trigger = addPipe(pid, /* readerFirst= */ true);
      var unused = addPipe(pid, /* readerFirst= */ false);
    } catch (RuntimeException | Error e) {
      held.forEach(Descriptor::close);
      throw e;
    }
  }

  /** Returns its writing end. */
  private Descriptor addPipe(int pid, boolean readerFirst) {
    Descriptor.Pair pipe = Descriptor.pipe();
    Descriptor lower = readerFirst ? pipe.first() : pipe.second();
    held.add(lower);
    Descriptor higher;
    try (Descriptor other = readerFirst ? pipe.second() : pipe.first()) {
      higher = other.duplicateFrom(lower.number());
    }
    held.add(higher);
    int reader = (readerFirst ? lower : higher).number();
    Syscall.FCNTL.call(reader, F_SETOWN, pid);
    Syscall.FCNTL.call(reader, F_SETSIG, SIGKILL);
    Syscall.FCNTL.call(reader, F_SETFL, O_ASYNC);
    return readerFirst ? higher : lower;
  }

  /**
   * A byte in a pipe sends the signal at once. Closing alone may send none, since a process that is
   * being spawned holds copies of the ends.
   */
  synchronized void cut() {
    if (!held.isEmpty()) {
      Syscall.WRITE.attempt(trigger.number(), oneByte.address(), 1);
      held.forEach(Descriptor::close);
      held.clear();
    }
  }
}
