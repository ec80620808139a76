package dev.cordon.itests.rogue;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.spi.NativeCalls;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * The ways out of a sandbox, through Java and through raw system calls. Each throws if it fails.
 */
@SuppressWarnings("restricted")
public final class Escapes {
  private static final int OPEN = 2;
  private static final int CONNECT = 42;
  private static final int SIGCONT = 18;
  private static final int TCGETS = 0x5401;
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG,
                  JAVA_LONG),
              Linker.Option.firstVariadicArg(1));

  private Escapes() {}

  static void attempt(String action, String target) throws IOException, InterruptedException {
    switch (action) {
      case "java-read" -> Files.readString(Path.of(target));
      case "raw-read" -> syscall(OPEN, text(target), 0);
      case "raw-read-at" -> syscall(257, -100, text(target), 0);
      case "java-write" -> Files.createFile(Path.of(target));
      case "raw-write" -> syscall(257, -100, text(target), 0x41, 0600);
      case "raw-truncate" -> syscall(257, -100, text(target), 0x200);
      case "raw-chmod" -> syscall(90, text(target), 0600);
      case "java-tcp" ->
          SocketChannel.open(
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(target)))
              .close();
      case "raw-tcp" ->
          syscall(CONNECT, syscall(41, 2, 1, 0), loopback(Integer.parseInt(target)), 16);
      case "java-unix" -> SocketChannel.open(UnixDomainSocketAddress.of(target)).close();
      case "raw-unix" ->
          syscall(CONNECT, syscall(41, 1, 1, 0), text("\1\0" + target), 3L + target.length());
      case "java-program" -> check(-new ProcessBuilder("/bin/mkdir", target).start().waitFor());
      case "raw-program" ->
          syscall(
              59,
              text("/bin/mkdir"),
              NativeCalls.longs(Arena.global(), text("mkdir"), text(target), 0).address(),
              0);
      case "java-signal" ->
          check(ProcessHandle.of(Long.parseLong(target)).orElseThrow().destroy() ? 0 : -1);
      case "raw-signal" -> syscall(62, Long.parseLong(target), SIGCONT);
      case "raw-signal-thread" ->
          syscall(234, Long.parseLong(target), Long.parseLong(target), SIGCONT);
      case "raw-signal-by-io" -> syscall(72, 1, 8, Long.parseLong(target));
      case "raw-limit" ->
          syscall(302, Long.parseLong(target), 4, Arena.global().allocate(16).address(), 0);
      case "java-trace" -> FileChannel.open(Path.of("/proc", target, "mem")).close();
      case "raw-trace" -> syscall(101, 0x4206, Long.parseLong(target), 0, 0);
      case "java-device" -> new FileInputStream(target).close();
      case "raw-device" -> syscall(257, -100, text(target), 0x102);
      case "raw-ioctl" ->
          syscall(
              16,
              syscall(257, -100, text(target), 0x102),
              TCGETS,
              Arena.global().allocate(64).address());
      case "raw-io-uring" -> syscall(425, 1, Arena.global().allocate(120).address());
      case "raw-unshare" -> syscall(272, 0x200);
      case "raw-prctl" -> syscall(157, 4, 1);
      case "raw-file-ioctl" -> syscall(16, 0, 0x5451);
      case "raw-memfd" -> syscall(319, text("more"), 0);
      case "raw-shared-memory" -> syscall(9, 0, 4096, 3, 0x21, -1, 0);
      case "raw-own-proc" -> syscall(257, -100, text("/proc/self/maps"), 0);
      case "raw-times" -> syscall(280, -100, text(target), 0, 0);
      case "raw-attribute" -> syscall(188, text(target), text("user.mark"), text("x"), 1, 0);
      case "raw-link" -> syscall(86, text(target), text(target + ".link"));
      case "raw-rename" -> syscall(82, text(target), text(target + ".moved"));
      case "raw-watch" -> syscall(254, syscall(253), text(target), 1);
      case "raw-socket-flags" -> syscall(44, 3, text(""), 0, 0x40, 0, 0);
      case "raw-32-bit" -> check(getPidBy32BitAbi());
      default -> throw new AssertionError(action);
    }
  }

  private static long getPidBy32BitAbi() throws IOException {
    MemorySegment code =
        MemorySegment.ofAddress(syscall(9, 0, 4096, 7, 0x22, -1, 0)).reinterpret(4096);
    // mov eax, 20; int 0x80; ret
    code.copyFrom(MemorySegment.ofArray(HexFormat.of().parseHex("b814000000cd80c3")));
    return (int) call(code, new long[0]);
  }

  /** Fills memory and then makes it read-only, which RLIMIT_DATA doesn't count. */
  static void hideMemory(long sizeBytes) {
    long address = libc("mmap", 0, sizeBytes, 3, 0x22, -1, 0);
    libc("memset", address, 1, sizeBytes);
    libc("mprotect", address, sizeBytes, 1);
  }

  /** Writes past the worker's own code, straight to its control socket. */
  static void sendToHost(byte[] bytes) {
    try (Arena arena = Arena.ofConfined()) {
      libc("send", 3, NativeCalls.bytes(arena, bytes).address(), bytes.length, 0);
    }
  }

  public static long libc(String function, long... arguments) {
    return call(NativeCalls.find(Linker.nativeLinker().defaultLookup(), function), arguments);
  }

  private static long call(MemorySegment function, long[] arguments) {
    long[] a = Arrays.copyOf(arguments, 7);
    try {
      return (long) CALL.invokeExact(function, a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
    } catch (Throwable e) {
      throw new LinkageError(function.toString(), e);
    }
  }

  private static long syscall(long... numberAndArguments) throws IOException {
    return check(libc("syscall", numberAndArguments));
  }

  private static long check(long result) throws IOException {
    if (result < 0) {
      throw new IOException("refused");
    }
    return result;
  }

  private static long text(String text) {
    return NativeCalls.string(Arena.global(), text).address();
  }

  private static long loopback(int port) {
    return NativeCalls.bytes(
            Arena.global(),
            Arrays.copyOf(new byte[] {2, 0, (byte) (port >> 8), (byte) port, 127, 0, 0, 1}, 16))
        .address();
  }
}
