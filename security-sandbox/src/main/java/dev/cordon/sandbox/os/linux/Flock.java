package dev.cordon.sandbox.os.linux;

import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/**
 * Locks a folder in two ways at once.
 *
 * <p>flock(2) on the folder needs no right to write, and is all that earlier releases take. But the
 * NFS client has no lock operation for folders, so there it succeeds and binds only this machine.
 * Other machines see a lock on a file in the folder. That is an open file description's lock, of
 * fcntl(2): unlike flock(2), it also meets the locks of processes on the server itself.
 */
final class Flock {
  private static final String FILE = ".lock";

  private static final int LOCK_SHARED = 1;
  private static final int LOCK_EXCLUSIVE = 2;
  private static final int LOCK_WITHOUT_WAITING = 4;

  private static final int O_NONBLOCK = 0x800;
  private static final int F_OFD_SETLK = 37;
  private static final short F_RDLCK = 0;
  private static final short F_WRLCK = 1;
  private static final int STRUCT_FLOCK_BYTES = 32;
  private static final int EACCES = 13;

  private Flock() {}

  static Optional<Runnable> tryLock(Path folder, boolean exclusive) throws IOException {
    try {
      return tryBoth(folder, exclusive);
    } catch (SyscallException | IOException e) {
      if (!Files.exists(folder)) {
        throw new NoSuchFileException(folder.toString());
      }
      throw e instanceof IOException failure ? failure : new IOException(e.getMessage(), e);
    }
  }

  private static Optional<Runnable> tryBoth(Path folder, boolean exclusive) throws IOException {
    Descriptor directory = Descriptor.open(folder, 0);
    Optional<Runnable> unlock = Optional.empty();
    try {
      int mode = (exclusive ? LOCK_EXCLUSIVE : LOCK_SHARED) | LOCK_WITHOUT_WAITING;
      long result = Syscall.FLOCK.attempt(directory.number(), mode);
      if (result != -SyscallException.EAGAIN) {
        unlock =
            tryFile(folder, exclusive, /* isHeldLocally= */ result == 0)
                .map(
                    unlockFile ->
                        () -> {
                          unlockFile.run();
                          directory.close();
                        });
      }
      return unlock;
    } finally {
      if (unlock.isEmpty()) {
        directory.close();
      }
    }
  }

  private static Optional<Runnable> tryFile(Path folder, boolean exclusive, boolean isHeldLocally)
      throws IOException {
    Path file = folder.resolve(FILE);
    boolean isReadOnly = !Files.isWritable(folder);
    if (!isReadOnly) {
      create(file);
    } else if (exclusive || !Files.exists(file)) {
      // One who can't change the folder need keep nobody out.
      return Optional.of(() -> {});
    }
    Descriptor descriptor;
    try {
      // A write lock needs a descriptor that is open for writing.
      descriptor = Descriptor.open(file, O_NONBLOCK | (exclusive ? Descriptor.O_RDWR : 0));
    } catch (SyscallException e) {
      if (e.errno() == SyscallException.EAGAIN) {
        // This is the NFS server, and a client has a lease on the file. Its recall has now begun.
        return Optional.empty();
      }
      throw e;
    }
    long result = -1;
    try (Arena arena = Arena.ofConfined()) {
      // The other fields are zero, which means the whole file.
      MemorySegment lock = arena.allocate(STRUCT_FLOCK_BYTES, Long.BYTES);
      lock.set(JAVA_SHORT, 0, exclusive ? F_WRLCK : F_RDLCK);
      result = Syscall.FCNTL.attempt(descriptor.number(), F_OFD_SETLK, lock.address());
    } finally {
      if (result != 0) {
        descriptor.close();
      }
    }
    if (result == 0) {
      return Optional.of(descriptor::close);
    } else if (result == -SyscallException.EAGAIN || result == -EACCES) {
      return Optional.empty();
    } else if (!exclusive || (isHeldLocally && result == -SyscallException.EINVAL)) {
      // Where locks fail, nobody gets one that excludes a reader. EINVAL is a kernel without this
      // kind, such as an old gVisor.
      return Optional.of(() -> {});
    }
    throw new IOException(
        "its folder can't be locked ("
            + Libc.describeError((int) -result)
            + "); on NFS, start the lock service, or mount with nolock if only this machine uses"
            + " it");
  }

  /** Whoever may change the folder must be able to lock it. The file stays empty. */
  private static void create(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException madeMeanwhile) {
      return;
    }
    try {
      Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setPermissions(PosixFilePermissions.fromString("rw-rw-rw-"));
    } catch (IOException noModesHere) {
      // Then the mount decides who may write.
    }
  }
}
