package dev.cordon.itests.support;

import dev.cordon.itests.rogue.Escapes;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * A stand-in for a kernel that lacks something: a launcher whose seccomp filter fails one system
 * call, for the program that it becomes and for all that this starts.
 */
public enum OtherKernel {
  NO_LANDLOCK(444, 444, OtherKernel.ENOSYS),
  NO_SECCOMP(317, 277, OtherKernel.ENOSYS),
  NO_FALLOCATE(285, 47, OtherKernel.EOPNOTSUPP),
  /** For comparisons: it has a filter too, which fails only the call that loads a new kernel. */
  THIS_ONE(246, 104, OtherKernel.ENOSYS);

  private static final int ENOSYS = 38;
  private static final int EOPNOTSUPP = 95;
  private static final int PR_SET_SECCOMP = 22;
  private static final int PR_SET_NO_NEW_PRIVS = 38;
  private static final int SECCOMP_MODE_FILTER = 2;

  private final long call;
  private final long errno;

  OtherKernel(int onX86, int onArm64, int errno) {
    this.call = System.getProperty("os.arch").equals("aarch64") ? onArm64 : onX86;
    this.errno = errno;
  }

  /** Returns a command that runs another on this kernel. */
  public List<String> running(List<String> command) {
    List<String> launcher = Product.java(OtherKernel.class);
    launcher.add(name());
    launcher.addAll(command);
    return launcher;
  }

  public Run run(List<String> command) {
    return Run.of(new ProcessBuilder(running(command)));
  }

  public static void main(String[] arguments) {
    OtherKernel kernel = valueOf(arguments[0]);
    long loadNumber = 0x20;
    long skipOneUnlessIt = 0x15 | 1L << 24 | kernel.call << 32;
    long fail = 0x06 | (0x50000 | kernel.errno) << 32;
    long allow = 0x06 | 0x7FFF0000L << 32;
    Arena arena = Arena.global();
    MemorySegment code = NativeCalls.longs(arena, loadNumber, skipOneUnlessIt, fail, allow);
    MemorySegment program = NativeCalls.longs(arena, 4, code.address());
    long[] words = new long[arguments.length];
    for (int index = 1; index < arguments.length; index++) {
      words[index - 1] = NativeCalls.string(arena, arguments[index]).address();
    }
    Escapes.libc("prctl", PR_SET_NO_NEW_PRIVS, 1);
    if ((int) Escapes.libc("prctl", PR_SET_SECCOMP, SECCOMP_MODE_FILTER, program.address()) == 0) {
      Escapes.libc("execvp", words[0], NativeCalls.longs(arena, words).address());
    }
    throw new IllegalStateException("could not run " + arguments[1]);
  }
}
