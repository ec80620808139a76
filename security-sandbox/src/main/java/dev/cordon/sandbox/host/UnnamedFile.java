package dev.cordon.sandbox.host;

import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Libc;
import dev.cordon.sandbox.linux.Syscall;
import dev.cordon.sandbox.linux.SyscallException;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A new file that has no name until it is given one, so that nothing of it is left however its
 * writer ends.
 */
public final class UnnamedFile implements AutoCloseable {
  private static final int AT_FDCWD = -100;
  private static final int AT_SYMLINK_FOLLOW = 0x400;
  private static final int O_DIRECTORY = 0x10000;
  private static final int READ_AND_WRITE_FOR_ALL = 0x1B6;
  private static final int EEXIST = 17;

  private final Descriptor descriptor;

  private UnnamedFile(Descriptor descriptor) {
    this.descriptor = descriptor;
  }

  /** Returns nothing where the folder's file system can't do that, or refuses any file. */
  public static Optional<UnnamedFile> in(Path folder) {
    if (!folder.getFileSystem().equals(FileSystems.getDefault())
        || !Files.isDirectory(Path.of("/proc/self/fd"))) {
      return Optional.empty();
    }
    try (Arena arena = Arena.ofConfined()) {
      long result =
          Syscall.OPENAT.attempt(
              AT_FDCWD,
              Libc.pathString(arena, folder).address(),
              Descriptor.O_TMPFILE_BIT | O_DIRECTORY | Descriptor.O_RDWR | Descriptor.O_CLOEXEC,
              READ_AND_WRITE_FOR_ALL);
      return result < 0 ? Optional.empty() : Optional.of(new UnnamedFile(new Descriptor(result)));
    }
  }

  /** Returns a path by which this process can open it meanwhile. */
  public Path path() {
    return Path.of("/proc/self/fd/" + descriptor.number());
  }

  /** Gives it a name that nothing has yet. */
  public synchronized Path linkAs(Path name) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      long result =
          Syscall.LINKAT.attempt(
              AT_FDCWD,
              Libc.pathString(arena, path()).address(),
              AT_FDCWD,
              Libc.pathString(arena, name).address(),
              AT_SYMLINK_FOLLOW);
      if (result == -EEXIST) {
        throw new FileAlreadyExistsException(name.toString());
      } else if (result < 0) {
        throw new IOException(new SyscallException("linkat", (int) -result).getMessage());
      }
      return name;
    } catch (IllegalStateException closedMeanwhile) {
      throw new ClosedChannelException();
    }
  }

  @Override
  public synchronized void close() {
    descriptor.close();
  }
}
