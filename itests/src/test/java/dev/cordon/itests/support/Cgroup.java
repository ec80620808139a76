package dev.cordon.itests.support;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** A real cgroup with a memory limit and no swap, made below the test's own. */
public record Cgroup(Path folder, boolean isVersionOne) implements AutoCloseable {
  /** Skips the test where none can be made. */
  public static Cgroup withLimit(long limitMib) throws IOException {
    List<String> own = Files.readAllLines(Path.of("/proc/self/cgroup"));
    Optional<String> one = own.stream().filter(line -> line.contains(":memory:")).findFirst();
    String parent =
        one.map(line -> "/memory" + line.split(":", 3)[2]).orElse(own.getLast().split(":", 3)[2]);
    Cgroup group =
        new Cgroup(
            Path.of("/sys/fs/cgroup" + parent, "cordon-test-" + UUID.randomUUID()),
            one.isPresent());
    try {
      Files.createDirectory(group.folder);
      group.limit(limitMib << 20);
      return group;
    } catch (IOException e) {
      group.folder.toFile().delete();
      return abort("without a cgroup of its own: run it in itests/guest (" + e + ")");
    }
  }

  private void limit(long limitBytes) throws IOException {
    if (isVersionOne) {
      set("memory.limit_in_bytes", limitBytes);
      set("memory.swappiness", 0);
    } else {
      set("memory.max", limitBytes);
      // As Kubernetes does: if the kernel kills one process, it kills all.
      set("memory.oom.group", 1);
      if (Files.exists(folder.resolve("memory.swap.max"))) {
        set("memory.swap.max", 0);
      }
    }
  }

  private void set(String file, long value) throws IOException {
    Files.writeString(folder.resolve(file), Long.toString(value));
  }

  /** Returns a command that runs another in here. */
  public ProcessBuilder running(List<String> command) {
    List<String> words =
        new ArrayList<>(
            List.of("sh", "-c", "echo $$ >\"$0/cgroup.procs\" && exec \"$@\"", folder.toString()));
    words.addAll(command);
    return new ProcessBuilder(words);
  }

  /** Returns how many processes the kernel has killed for want of memory. */
  public long killCount() {
    return figure(isVersionOne ? "memory.oom_control" : "memory.events", "oom_kill");
  }

  /** Returns the private and the shared memory of all its processes. */
  public long usedMib() {
    return (figure("memory.stat", isVersionOne ? "rss" : "anon") + figure("memory.stat", "shmem"))
        >> 20;
  }

  private long figure(String file, String name) {
    try {
      return Files.readAllLines(folder.resolve(file)).stream()
          .filter(line -> line.startsWith(name + " "))
          .mapToLong(line -> Long.parseLong(line.substring(name.length() + 1)))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It can be removed once its last process has gone. */
  @Override
  public void close() {
    await().until(() -> folder.toFile().delete());
  }
}
