package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.UnnamedFile;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** An unnamed file, made with {@code O_TMPFILE}. */
final class TemporaryInode implements UnnamedFile {
  private static final int AT_SYMLINK_FOLLOW = 0x400;
  private static final int READ_AND_WRITE_FOR_ALL = 0x1B6;
  private static final int EEXIST = 17;

  private final Descriptor descriptor;

  private TemporaryInode(Descriptor descriptor) {
    this.descriptor = descriptor;
  }

  static Optional<UnnamedFile> in(Path folder) {
    if (!folder.getFileSystem().equals(FileSystems.getDefault())
        || !Files.isDirectory(Path.of("/proc/self/fd"))) {
      return Optional.empty();
    }
    try (Arena arena = Arena.ofConfined()) {
      long result =
          Syscall.OPENAT.attempt(
              Descriptor.AT_FDCWD,
              Libc.pathString(arena, folder).address(),
              Descriptor.O_TMPFILE_BIT
                  | Descriptor.O_DIRECTORY
                  | Descriptor.O_RDWR
                  | Descriptor.O_CLOEXEC,
              READ_AND_WRITE_FOR_ALL);
      return result < 0
          ? Optional.empty()
          : Optional.of(new TemporaryInode(new Descriptor(result)));
    }
  }

  @Override
  public Path path() {
    return Path.of("/proc/self/fd/" + descriptor.number());
  }

  @Override
  public synchronized Path linkAs(Path name) throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      long result =
          Syscall.LINKAT.attempt(
              Descriptor.AT_FDCWD,
              Libc.pathString(arena, path()).address(),
              Descriptor.AT_FDCWD,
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
