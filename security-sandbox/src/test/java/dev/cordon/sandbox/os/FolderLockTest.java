package dev.cordon.sandbox.os;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("try") // A resource is only there to be closed.
class FolderLockTest {
  /** In the guest of {@code itests/guest}, one folder as an NFS client and its server see it. */
  private static final Path CLIENT = Path.of("/nfs");

  private static final Path SERVER = Path.of("/srv/nfs");

  @TempDir Path folder;

  private static boolean isFree(Path folder) throws IOException {
    Optional<FolderLock> lock = FolderLock.tryExclusive(folder);
    lock.ifPresent(FolderLock::close);
    return lock.isPresent();
  }

  /** Starts flock(1), which locks the folder itself, as earlier releases do. */
  private static Process earlierRelease(Path folder, String command) throws IOException {
    assumeTrue(
        Files.isExecutable(Path.of("/usr/bin/flock")),
        "without flock: install the Debian package util-linux");
    return new ProcessBuilder(
            "/usr/bin/flock", "--nonblock", folder.toString(), "sh", "-c", command)
        .start();
  }

  @Test
  void readersShareAFolderAndAWriterHasItAlone() throws IOException {
    try (FolderLock first = FolderLock.shared(folder)) {
      FolderLock.shared(folder).close();
      assertThat(isFree(folder)).isFalse();
    }
    try (FolderLock writer = FolderLock.exclusive(folder)) {
      assertThat(isFree(folder)).isFalse();
    }
    assertThat(isFree(folder)).isTrue();
  }

  @Test
  void itAndAnEarlierReleaseExcludeEachOther() throws Exception {
    try (FolderLock ours = FolderLock.shared(folder)) {
      assertThat(earlierRelease(folder, "true").waitFor()).isEqualTo(1);
    }
    Process holder = earlierRelease(folder, "echo; cat");
    try {
      assertThat(holder.getInputStream().read()).isEqualTo('\n');
      assertThat(isFree(folder)).isFalse();
    } finally {
      holder.getOutputStream().close();
      holder.waitFor();
    }
    assertThat(isFree(folder)).isTrue();
  }

  /** A stand-in: all that shows of another machine's lock is a record lock on the file. */
  @Test
  void lockOnTheFileAloneKeepsItOut() throws IOException {
    FolderLock.exclusive(folder).close();
    try (FileChannel file = FileChannel.open(folder.resolve(".lock"), READ, WRITE);
        FileLock otherMachine = file.lock(0, Long.MAX_VALUE, /* shared= */ true)) {
      assertThat(isFree(folder)).isFalse();
    }
    assertThat(isFree(folder)).isTrue();
  }

  @Test
  void onNfsItHoldsAgainstAnotherMachineThoughALockOnTheFolderDoesNot() throws Exception {
    assumeTrue(
        Boolean.getBoolean("guest-nfs"),
        "without NFS: run itests/guest x86-64 test -Dguest-nfs=true FolderLockTest");
    Path onClient = Files.createTempDirectory(CLIENT, "lock");
    Path onServer = SERVER.resolve(onClient.getFileName());
    try (FolderLock client = FolderLock.exclusive(onClient)) {
      assertThat(earlierRelease(onServer, "true").waitFor()).isZero();
      assertThat(isFree(onServer)).isFalse();
      assertThat(isFree(onClient)).isFalse();
    }
    try (FolderLock server = FolderLock.shared(onServer);
        FolderLock client = FolderLock.shared(onClient)) {
      assertThat(isFree(onClient)).isFalse();
    }
    try (FolderLock server = FolderLock.exclusive(onServer)) {
      assertThat(isFree(onClient)).isFalse();
    }
    assertThat(isFree(onClient)).isTrue();
  }
}
