package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Calls into the C library. Integers and pointers travel in the same registers, so one linked shape
 * serves every function; each further shape would add milliseconds to a start.
 */
@SuppressWarnings("restricted")
final class Libc {
  private static final int MAX_ARGUMENTS = 6;
  private static final int RTLD_LAZY = 1;
  private static final Linker LINKER = Linker.nativeLinker();
  private static final MethodHandle CALL =
      LINKER.downcallHandle(
          FunctionDescriptor.of(
              JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
              JAVA_LONG),
          Linker.Option.captureCallState("errno"),
          Linker.Option.firstVariadicArg(1));
  private static final MemorySegment SYSCALL = function("syscall");

  /** On Linux the captured state is errno alone. */
  private static final ThreadLocal<MemorySegment> ERRNO =
      ThreadLocal.withInitial(() -> Arena.ofAuto().allocate(Linker.Option.captureStateLayout()));

  private Libc() {}

  /** Calls a function that takes integers and addresses, and returns an {@code int}. */
  static int call(String name, long... arguments) {
    return (int) callAt(addressOf(name), arguments);
  }

  /** Calls a function, and returns all of its result's register. */
  static long callAt(long function, long... arguments) {
    return invoke(MemorySegment.ofAddress(function), Arrays.copyOf(arguments, MAX_ARGUMENTS + 1));
  }

  static long addressOf(String function) {
    return function(function).address();
  }

  /** Returns a path as a C string of the very bytes that name it, whatever the locale. */
  static MemorySegment pathString(Arena arena, Path path) {
    String escaped = path.toUri().getRawPath().replaceFirst("(?<=.)/$", "");
    MemorySegment bytes = arena.allocate(escaped.length() + 1L);
    for (int from = 0, to = 0; from < escaped.length(); to++) {
      boolean isEscape = escaped.charAt(from) == '%';
      bytes.set(
          JAVA_BYTE,
          to,
          (byte)
              (isEscape
                  ? HexFormat.fromHexDigits(escaped, from + 1, from + 3)
                  : escaped.charAt(from)));
      from += isEscape ? 3 : 1;
    }
    return bytes;
  }

  static long syscall(int number, long[] arguments) {
    long[] all = new long[MAX_ARGUMENTS + 1];
    all[0] = number;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    long result = invoke(SYSCALL, all);
    return result == -1 ? -ERRNO.get().get(JAVA_INT, 0) : result;
  }

  /** Returns why the dynamic loader refuses a library, which the JDK doesn't pass on. */
  static String loadError(String library) {
    MemorySegment dlerror = function("dlerror");
    try (Arena arena = Arena.ofConfined()) {
      call("dlopen", NativeCalls.string(arena, library).address(), RTLD_LAZY);
      return text(dlerror, 0);
    }
  }

  static String describeError(int errno) {
    return text(function("strerror"), errno);
  }

  private static String text(MemorySegment function, long argument) {
    long address = invoke(function, Arrays.copyOf(new long[] {argument}, MAX_ARGUMENTS + 1));
    return address == 0
        ? "no reason given"
        : NativeCalls.readString(
            MemorySegment.ofAddress(address).reinterpret(Integer.MAX_VALUE), 0, UTF_8);
  }

  private static MemorySegment function(String name) {
    return LINKER
        .defaultLookup()
        .find(name)
        .orElseThrow(
            () ->
                new SyscallException(
                    name + " (Cordon needs glibc 2.34 or later)", SyscallException.ENOSYS));
  }

  private static long invoke(MemorySegment function, long[] a) {
    try {
      return (long)
          CALL.invokeExact(function, ERRNO.get(), a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("native code throws no checked exception", e);
    }
  }
}
