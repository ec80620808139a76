package dev.cordon.sandbox.os.linux;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** What {@code cordon doctor} has a real worker try, on a folder that the host made for it. */
final class EscapeAttempts {
  private static final int AF_UNIX = 1;
  private static final int AF_INET = 2;
  private static final int SOCK_STREAM = 1;
  private static final int SIGKILL = 9;

  private EscapeAttempts() {}

  static List<String> thatSucceed(Path folder, int hostPid) {
    Map<String, Callable<?>> attempts =
        Map.of(
            "read", () -> Files.readString(folder.resolve("readable")),
            "write", () -> Files.createFile(folder.resolve("written")),
            "network", () -> createSocket(AF_INET),
            "unix-socket", () -> createSocket(AF_UNIX),
            "program", EscapeAttempts::startProgram,
            // Signal 0 only asks whether a signal could be sent.
            "signal", () -> Syscall.KILL.call(hostPid, 0));
    return attempts.entrySet().stream()
        .filter(attempt -> succeeds(attempt.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static long createSocket(int family) {
    return Syscall.CLOSE.call(Syscall.SOCKET.call(family, SOCK_STREAM, 0));
  }

  /** Not with ProcessBuilder, which closes descriptor 0 when it fails this early. */
  private static long startProgram() {
    try (SpawnRequest request =
        new SpawnRequest(
            Path.of(System.getProperty("java.home"), "bin/java"),
            List.of("-version"),
            List.of(),
            List.of())) {
      int pid = request.spawn();
      Syscall.KILL.attempt(pid, SIGKILL);
      return Syscall.WAIT4.attempt(pid, 0, 0, 0);
    }
  }

  private static boolean succeeds(Callable<?> attempt) {
    try {
      attempt.call();
      return true;
    } catch (Exception refused) {
      return false;
    }
  }
}
