package dev.cordon.sandbox.os;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A lock on a folder, which ends with its holder however that ends. Unlike the JDK's file locks, it
 * also holds between two platforms in one JVM.
 */
public final class FolderLock implements AutoCloseable {
  private static final Duration RETRY_INTERVAL = Duration.ofMillis(5);

  private final Runnable unlock;

  private FolderLock(Runnable unlock) {
    this.unlock = unlock;
  }

  /** Waits until nobody holds the folder alone. */
  public static FolderLock shared(Path folder) throws IOException {
    return await(folder, /* exclusive= */ false);
  }

  /** Waits until nobody else holds the folder. */
  public static FolderLock exclusive(Path folder) throws IOException {
    return await(folder, /* exclusive= */ true);
  }

  /** Returns nothing if anybody else holds the folder. */
  public static Optional<FolderLock> tryExclusive(Path folder) throws IOException {
    return attempt(folder, /* exclusive= */ true);
  }

  private static FolderLock await(Path folder, boolean exclusive) throws IOException {
    // A blocking call could not be interrupted.
    while (true) {
      Optional<FolderLock> lock = attempt(folder, exclusive);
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

  private static Optional<FolderLock> attempt(Path folder, boolean exclusive) throws IOException {
    return OperatingSystem.current().tryLock(folder, exclusive).map(FolderLock::new);
  }

  @Override
  public void close() {
    unlock.run();
  }
}
