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
  private static final boolean IS_ARM64 = System.getProperty("os.arch").equals("aarch64");

  private static final int CONNECT = IS_ARM64 ? 203 : 42;
  private static final int EXECVE = IS_ARM64 ? 221 : 59;
  private static final int FCNTL = IS_ARM64 ? 25 : 72;
  private static final int INOTIFY_ADD_WATCH = IS_ARM64 ? 27 : 254;
  private static final int IOCTL = IS_ARM64 ? 29 : 16;
  private static final int KILL = IS_ARM64 ? 129 : 62;
  private static final int MEMFD_CREATE = IS_ARM64 ? 279 : 319;
  private static final int MMAP = IS_ARM64 ? 222 : 9;
  private static final int OPENAT = IS_ARM64 ? 56 : 257;
  private static final int PRCTL = IS_ARM64 ? 167 : 157;
  private static final int PRLIMIT = IS_ARM64 ? 261 : 302;
  private static final int PTRACE = IS_ARM64 ? 117 : 101;
  private static final int SENDTO = IS_ARM64 ? 206 : 44;
  private static final int SETXATTR = IS_ARM64 ? 5 : 188;
  private static final int SOCKET = IS_ARM64 ? 198 : 41;
  private static final int TGKILL = IS_ARM64 ? 131 : 234;
  private static final int UNSHARE = IS_ARM64 ? 97 : 272;
  private static final int UTIMENSAT = IS_ARM64 ? 88 : 280;
  private static final int IO_URING_SETUP = 425;
  private static final int OPEN_ON_X86 = 2;
  private static final int OPENAT2 = 437;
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
      case "raw-read" -> openOtherwise(target);
      case "raw-read-at" -> syscall(OPENAT, -100, text(target), 0);
      case "java-write" -> Files.createFile(Path.of(target));
      case "raw-write" -> syscall(OPENAT, -100, text(target), 0x41, 0600);
      case "raw-truncate" -> syscall(OPENAT, -100, text(target), 0x200);
      case "raw-chmod" -> checkInt(libc("chmod", text(target), 0600));
      case "java-tcp" ->
          SocketChannel.open(
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(target)))
              .close();
      case "raw-tcp" ->
          syscall(CONNECT, syscall(SOCKET, 2, 1, 0), loopback(Integer.parseInt(target)), 16);
      case "java-unix" -> SocketChannel.open(UnixDomainSocketAddress.of(target)).close();
      case "raw-unix" ->
          syscall(CONNECT, syscall(SOCKET, 1, 1, 0), text("\1\0" + target), 3L + target.length());
      case "java-program" -> check(-new ProcessBuilder("/bin/mkdir", target).start().waitFor());
      case "raw-program" ->
          syscall(
              EXECVE,
              text("/bin/mkdir"),
              NativeCalls.longs(Arena.global(), text("mkdir"), text(target), 0).address(),
              0);
      case "java-signal" ->
          check(ProcessHandle.of(Long.parseLong(target)).orElseThrow().destroy() ? 0 : -1);
      case "raw-signal" -> syscall(KILL, Long.parseLong(target), SIGCONT);
      case "raw-signal-thread" ->
          syscall(TGKILL, Long.parseLong(target), Long.parseLong(target), SIGCONT);
      case "raw-signal-by-io" -> syscall(FCNTL, 1, 8, Long.parseLong(target));
      case "raw-limit" ->
          syscall(PRLIMIT, Long.parseLong(target), 4, Arena.global().allocate(16).address(), 0);
      case "java-trace" -> FileChannel.open(Path.of("/proc", target, "mem")).close();
      case "raw-trace" -> syscall(PTRACE, 0x4206, Long.parseLong(target), 0, 0);
      case "java-device" -> new FileInputStream(target).close();
      case "raw-device" -> syscall(OPENAT, -100, text(target), 0x102);
      case "raw-ioctl" ->
          syscall(
              IOCTL,
              syscall(OPENAT, -100, text(target), 0x102),
              TCGETS,
              Arena.global().allocate(64).address());
      case "raw-io-uring" -> syscall(IO_URING_SETUP, 1, Arena.global().allocate(120).address());
      case "raw-unshare" -> syscall(UNSHARE, 0x200);
      case "raw-prctl" -> syscall(PRCTL, 4, 1);
      case "raw-file-ioctl" -> syscall(IOCTL, 0, 0x5451);
      case "raw-memfd" -> syscall(MEMFD_CREATE, text("more"), 0);
      case "raw-shared-memory" -> syscall(MMAP, 0, 4096, 3, 0x21, -1, 0);
      case "raw-own-proc" -> syscall(OPENAT, -100, text("/proc/self/maps"), 0);
      case "raw-times" -> syscall(UTIMENSAT, -100, text(target), 0, 0);
      case "raw-attribute" -> syscall(SETXATTR, text(target), text("user.mark"), text("x"), 1, 0);
      case "raw-link" -> checkInt(libc("link", text(target), text(target + ".link")));
      case "raw-rename" -> checkInt(libc("rename", text(target), text(target + ".moved")));
      case "raw-watch" ->
          syscall(INOTIFY_ADD_WATCH, checkInt(libc("inotify_init")), text(target), 1);
      case "raw-socket-flags" -> syscall(SENDTO, 3, text(""), 0, 0x40, 0, 0);
      case "raw-32-bit" -> check(getPidBy32BitAbi());
      default -> throw new AssertionError(action);
    }
  }

  /** Opens a file by another call than {@code openat}. */
  private static long openOtherwise(String file) throws IOException {
    return IS_ARM64
        ? syscall(OPENAT2, -100, text(file), Arena.global().allocate(24, 8).address(), 24)
        : syscall(OPEN_ON_X86, text(file), 0);
  }

  private static long getPidBy32BitAbi() throws IOException {
    if (IS_ARM64) {
      throw new IOException("a 64-bit program on arm64 has no way to that ABI");
    }
    MemorySegment code =
        MemorySegment.ofAddress(syscall(MMAP, 0, 4096, 7, 0x22, -1, 0)).reinterpret(4096);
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

  /** For a C function that returns an int, and so leaves the upper half undefined. */
  private static long checkInt(long result) throws IOException {
    int lowerHalf = (int) result;
    return check(lowerHalf);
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
