package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Opens the files and folders that a worker may read, by paths that may be hostile. As with
 * Landlock, it is where a path leads that counts. Paths are held with a character for each byte.
 */
final class ReadableFiles {
  static final int MAX_PATH_BYTES = 4096;

  private static final int ENOENT = 2;
  private static final int EACCES = 13;
  private static final int O_NOCTTY = 0x100;
  private static final int O_NONBLOCK = 0x800;

  private final long realpath = Libc.addressOf("realpath");
  private final Set<String> roots = new HashSet<>();
  private final MemorySegment resolved;
  private final FileStatus status;

  /** Only the thread that owns the arena may use it. */
  ReadableFiles(List<Path> readable, Arena arena) {
    resolved = arena.allocate(MAX_PATH_BYTES);
    status = new FileStatus(arena);
    for (Path root : readable) {
      resolve(Libc.pathString(arena, root)).ifPresent(roots::add);
    }
  }

  /** Takes a path with its final zero, and returns a new descriptor or a negated error number. */
  int open(MemorySegment path) {
    if (path.get(JAVA_BYTE, 0) != '/' || path.get(JAVA_BYTE, path.byteSize() - 1) != 0) {
      return -EACCES;
    }
    Optional<String> real = resolve(path);
    if (real.isEmpty()) {
      // The host may see into folders that the worker can't, and must not tell what is there.
      String asked = NativeCalls.readString(path, 0, ISO_8859_1);
      return isReadable(asked) && !asked.contains("/..") ? -ENOENT : -EACCES;
    }
    if (!isReadable(real.get())) {
      return -EACCES;
    }
    int flags = Descriptor.O_CLOEXEC | Descriptor.O_NOFOLLOW | O_NOCTTY | O_NONBLOCK;
    int result = (int) Syscall.OPENAT.attempt(Descriptor.AT_FDCWD, resolved.address(), flags);
    if (result >= 0 && !status.of(result).isFileOrFolder()) {
      new Descriptor(result).close();
      return -EACCES;
    }
    return result;
  }

  private Optional<String> resolve(MemorySegment path) {
    return Libc.callAt(realpath, path.address(), resolved.address()) == 0
        ? Optional.empty()
        : Optional.of(NativeCalls.readString(resolved, 0, ISO_8859_1));
  }

  private boolean isReadable(String path) {
    // The host would open its own memory there, whatever folder was listed.
    if (path.startsWith("/proc/")) {
      return false;
    }
    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (roots.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }
}
