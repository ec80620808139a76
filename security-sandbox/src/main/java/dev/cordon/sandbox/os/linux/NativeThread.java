package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A list of calls for a thread that the JVM does not know of.
 *
 * <p>A Java thread may at any moment work for the whole JVM: it commits heap, or helps the
 * collector. If it had given up its rights, that would fail, and ZGC would shrink the heap for
 * good.
 */
final class NativeThread {
  /**
   * A step has what to call, six arguments, its result, and a mask for results that end the run.
   */
  private static final int STEP_BYTES = 64;

  private static final int ARGUMENTS_OFFSET = 8;
  private static final int RESULT_OFFSET = 56;
  private static final int FAILURE_MASK_OFFSET = 60;
  private static final int ECANCELED = 125;
  private static final int SIG_SETMASK = 2;
  private static final int SIGNAL_SET_BYTES = 128;

  private record Step(String name, long target, List<Long> arguments, boolean required) {}

  private final Arena arena;
  private final List<Step> steps = new ArrayList<>();

  /** The memory that the calls point to must last until {@link #run} returns. */
  NativeThread(Arena arena) {
    this.arena = arena;
    // The host's signal handlers must not run here either.
    long all = arena.allocate(SIGNAL_SET_BYTES, Long.BYTES).fill((byte) -1).address();
    then("pthread_sigmask", SIG_SETMASK, all, 0);
  }

  /** Adds a system call that must return 0. */
  void then(Syscall call, long... arguments) {
    add(call.name().toLowerCase(Locale.ROOT), call.number(), arguments, /* required= */ true);
  }

  /** Adds a function of the C library that must return 0, and otherwise returns an error number. */
  void then(String function, long... arguments) {
    add(function, Libc.addressOf(function), arguments, /* required= */ true);
  }

  /** Adds a system call that may fail. */
  void thenTry(Syscall call, long... arguments) {
    add(call.name(), call.number(), arguments, /* required= */ false);
  }

  private void add(String name, long target, long[] arguments, boolean required) {
    List<Long> values = new ArrayList<>();
    for (long argument : arguments) {
      values.add(argument);
    }
    steps.add(new Step(name, target, values, required));
  }

  /**
   * Makes the calls in order on a new thread, and waits for its end.
   *
   * @throws SyscallException for the first that failed; none after it was made
   */
  void run() {
    // A step of zeros ends the list.
    MemorySegment table = arena.allocate((steps.size() + 1L) * STEP_BYTES, Long.BYTES);
    for (int index = 0; index < steps.size(); index++) {
      write(steps.get(index), table.asSlice((long) index * STEP_BYTES));
    }
    MemorySegment thread = arena.allocate(JAVA_LONG);
    // Looked up now, so that little can fail between the thread's start and the wait for it.
    long join = Libc.addressOf("pthread_join");
    int errno =
        Libc.call(
            "pthread_create", thread.address(), 0, MachineCode.get().runSteps(), table.address());
    if (errno != 0) {
      throw new SyscallException("pthread_create", errno);
    }
    Libc.callAt(join, thread.get(JAVA_LONG, 0), 0);
    for (int index = 0; index < steps.size(); index++) {
      int result = table.get(JAVA_INT, (long) index * STEP_BYTES + RESULT_OFFSET);
      if (result != 0 && steps.get(index).required) {
        throw new SyscallException(steps.get(index).name, Math.abs(result));
      }
    }
  }

  private static void write(Step step, MemorySegment entry) {
    entry.set(JAVA_LONG, 0, step.target);
    for (int index = 0; index < step.arguments.size(); index++) {
      entry.set(JAVA_LONG, ARGUMENTS_OFFSET + (long) index * Long.BYTES, step.arguments.get(index));
    }
    // This stays if a container's filter kills the thread.
    entry.set(JAVA_INT, RESULT_OFFSET, ECANCELED);
    entry.set(JAVA_INT, FAILURE_MASK_OFFSET, step.required ? -1 : 0);
  }
}
