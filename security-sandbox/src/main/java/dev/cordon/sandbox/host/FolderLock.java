package dev.cordon.sandbox.host;

import dev.cordon.sandbox.linux.Descriptor;
import dev.cordon.sandbox.linux.Syscall;
import dev.cordon.sandbox.linux.SyscallException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A lock on a folder, which ends with its holder however that ends. Unlike the JDK's file locks, it
 * also holds between two platforms in one JVM.
 */
public final class FolderLock implements AutoCloseable {
  private static final int SHARED = 1;
  private static final int EXCLUSIVE = 2;
  private static final int WITHOUT_WAITING = 4;
  private static final int WOULD_BLOCK = -11;
  private static final Duration RETRY_INTERVAL = Duration.ofMillis(5);

  private final Descriptor folder;

  private FolderLock(Descriptor folder) {
    this.folder = folder;
  }

  /** Waits until nobody holds the folder alone. */
  public static FolderLock shared(Path folder) throws IOException {
    return await(folder, SHARED);
  }

  /** Waits until nobody else holds the folder. */
  public static FolderLock exclusive(Path folder) throws IOException {
    return await(folder, EXCLUSIVE);
  }

  /** Returns nothing if anybody else holds the folder. */
  public static Optional<FolderLock> tryExclusive(Path folder) throws IOException {
    return attempt(folder, EXCLUSIVE);
  }

  private static FolderLock await(Path folder, int mode) throws IOException {
    // A blocking flock(2) could not be interrupted.
    while (true) {
      Optional<FolderLock> lock = attempt(folder, mode);
      if (lock.isPresent()) {
        return lock.get();
      }
      try {
        Thread.sleep(RETRY_INTERVAL);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ClosedByInterruptException();
      }
    }
  }

  private static Optional<FolderLock> attempt(Path folder, int mode) throws IOException {
    try {
      Descriptor descriptor = Descriptor.open(folder, 0);
      long result = Syscall.FLOCK.attempt(descriptor.number(), mode | WITHOUT_WAITING);
      if (result == 0) {
        return Optional.of(new FolderLock(descriptor));
      }
      descriptor.close();
      if (result == WOULD_BLOCK) {
        return Optional.empty();
      }
      throw new SyscallException("flock", (int) -result);
    } catch (SyscallException e) {
      throw Files.exists(folder)
          ? new IOException(e.getMessage(), e)
          : new NoSuchFileException(folder.toString());
    }
  }

  @Override
  public void close() {
    folder.close();
  }
}
