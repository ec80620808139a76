package dev.cordon.sandbox.os.linux;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A policy, compiled to the classic BPF that seccomp(2) takes. */
final class SeccompFilter {
  private static final int LOAD_WORD = 0x20;
  private static final int AND = 0x54;
  private static final int JUMP = 0x05;
  private static final int EQUAL = 0x15;
  private static final int ABOVE = 0x25;
  private static final int AT_LEAST = 0x35;
  private static final int RETURN = 0x06;

  private static final int RANGE_INSTRUCTIONS = 5;
  private static final int MAX_CONDITIONAL_SKIP = 255;

  private static final int NUMBER_OFFSET = 0;
  private static final int ARCHITECTURE_OFFSET = 4;
  private static final int ARGUMENTS_OFFSET = 16;

  private static final int KILL_PROCESS = 0x80000000;
  private static final int FAIL_WITH_ERRNO = 0x00050000;
  private static final int TRAP = 0x00030000;
  private static final int ALLOW = 0x7FFF0000;

  private static final int SET_MODE_FILTER = 1;
  private static final int FLAG_TSYNC = 1;
  private static final int EFAULT = 14;

  private final MemorySegment program;

  private SeccompFilter(MemorySegment program) {
    this.program = program;
  }

  static SeccompFilter compile(List<SyscallPolicy.Rule> rules, Arena arena) {
    List<Long> code = new ArrayList<>();
    // The 32-bit ABI numbers its calls differently. x32's numbers have a high bit and match no
    // rule.
    code.add(statement(LOAD_WORD, ARCHITECTURE_OFFSET));
    code.add(jumpIf(EQUAL, Processor.CURRENT.auditArchitecture, 1, 0));
    code.add(statement(RETURN, KILL_PROCESS));
    code.add(statement(LOAD_WORD, NUMBER_OFFSET));
    for (SyscallPolicy.Rule rule : rules) {
      if (!rule.call().exists()) {
        continue;
      }
      List<Long> body = new ArrayList<>();
      rule.tests().forEach(test -> appendTest(test, body));
      body.add(statement(RETURN, actionOf(rule.outcome())));
      if (body.size() <= MAX_CONDITIONAL_SKIP) {
        code.add(jumpIf(EQUAL, rule.call().number(), 0, body.size()));
      } else {
        code.add(jumpIf(EQUAL, rule.call().number(), 1, 0));
        code.add(statement(JUMP, body.size()));
      }
      code.addAll(body);
    }
    code.add(statement(RETURN, FAIL_WITH_ERRNO | SyscallException.ENOSYS));

    MemorySegment instructions =
        NativeCalls.longs(arena, code.stream().mapToLong(Long::longValue).toArray());
    return new SeccompFilter(NativeCalls.longs(arena, code.size(), instructions.address()));
  }

  private static int actionOf(SyscallPolicy.Outcome outcome) {
    return switch (outcome) {
      case ALLOWED -> ALLOW;
      case BROKERED -> TRAP;
      case INVALID -> FAIL_WITH_ERRNO | SyscallException.EINVAL;
    };
  }

  /** Appends code that refuses the call, or goes on to whatever is appended next. */
  private static void appendTest(ArgumentTest test, List<Long> code) {
    long refuse = statement(RETURN, FAIL_WITH_ERRNO | SyscallException.EPERM);
    int offset = ARGUMENTS_OFFSET + test.index() * Long.BYTES;
    if (test.wide()) {
      code.addAll(
          List.of(statement(LOAD_WORD, offset + Integer.BYTES), jumpIf(EQUAL, 0, 1, 0), refuse));
    }
    int left = test.ranges().size();
    for (ValueRange range : test.ranges()) {
      left--;
      code.add(statement(LOAD_WORD, offset));
      code.add(statement(AND, range.mask()));
      code.add(jumpIf(AT_LEAST, range.first(), 0, 2));
      code.add(jumpIf(ABOVE, range.last(), 1, 0));
      code.add(test.among() ? statement(JUMP, left * RANGE_INSTRUCTIONS + 1) : refuse);
    }
    if (test.among()) {
      code.add(refuse);
    }
  }

  private static long statement(int operation, int constant) {
    return operation | (long) constant << 32;
  }

  private static long jumpIf(int comparison, int constant, int skipIfTrue, int skipIfFalse) {
    Objects.checkIndex(Math.max(skipIfTrue, skipIfFalse), MAX_CONDITIONAL_SKIP + 1);
    return statement(comparison, constant) | (long) skipIfTrue << 16 | (long) skipIfFalse << 24;
  }

  /** A kernel that has filters gets as far as reading the missing one. */
  static boolean isOffered() {
    return Syscall.SECCOMP.attempt(SET_MODE_FILTER, 0, 0) == -EFAULT;
  }

  void applyTo(NativeThread thread) {
    thread.then(Syscall.SECCOMP, SET_MODE_FILTER, 0, program.address());
  }

  void applyToThisThread() {
    Syscall.SECCOMP.call(SET_MODE_FILTER, 0, program.address());
  }

  void applyToAllThreads() {
    // It returns the id of a thread that it could not reach. The flag that makes an error of that
    // is unknown to gVisor, and before Linux 5.7.
    if (Syscall.SECCOMP.call(SET_MODE_FILTER, FLAG_TSYNC, program.address()) != 0) {
      throw new SyscallException("seccomp", SyscallException.EINVAL);
    }
  }
}
