package dev.cordon.sandbox.os.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Locks a folder with flock(2). */
final class Flock {
  private static final int LOCK_SHARED = 1;
  private static final int LOCK_EXCLUSIVE = 2;
  private static final int LOCK_WITHOUT_WAITING = 4;

  private Flock() {}

  static Optional<Runnable> tryLock(Path folder, boolean exclusive) throws IOException {
    try {
      Descriptor descriptor = Descriptor.open(folder, 0);
      int mode = (exclusive ? LOCK_EXCLUSIVE : LOCK_SHARED) | LOCK_WITHOUT_WAITING;
      long result = Syscall.FLOCK.attempt(descriptor.number(), mode);
      if (result == 0) {
        return Optional.of(descriptor::close);
      }
      descriptor.close();
      if (result == -SyscallException.EAGAIN) {
        return Optional.empty();
      }
      throw new SyscallException("flock", (int) -result);
    } catch (SyscallException e) {
      throw Files.exists(folder)
          ? new IOException(e.getMessage(), e)
          : new NoSuchFileException(folder.toString());
    }
  }
}
