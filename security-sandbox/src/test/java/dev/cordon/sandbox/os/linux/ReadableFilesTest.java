package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.spi.NativeCalls;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadableFilesTest {
  private static final int NO_SUCH_FILE = -2;
  private static final int DENIED = -13;

  @TempDir Path folder;
  private Path granted;

  @BeforeEach
  void makeFiles() throws IOException {
    granted = Files.createDirectory(folder.resolve("lib"));
    Files.writeString(granted.resolve("library"), "library");
    Files.writeString(folder.resolve("lib-secret"), "secret");
    Files.createSymbolicLink(granted.resolve("out"), folder.resolve("lib-secret"));
    Files.createSymbolicLink(folder.resolve("in"), granted.resolve("library"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lib", "lib/", "lib/library", "lib/../lib/./library", "in"})
  void opensWhatLiesInAGrantedFolder(String path) {
    assertThat(open(folder + "/" + path + "\0")).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "lib-secret", "lib/out", "lib/../lib-secret", "absent", "lib/../absent"})
  void refusesTheRestAlikeWhetherOrNotItExists(String path) {
    assertThat(open(folder + "/" + path + "\0")).isEqualTo(DENIED);
  }

  @Test
  void saysThatAFileIsMissingFromAGrantedFolder() {
    assertThat(open(granted + "/absent\0")).isEqualTo(NO_SUCH_FILE);
  }

  @Test
  void refusesWhatIsNoWholeAbsolutePath() {
    assertThat(List.of("\0", "pom.xml\0", granted + "/library"))
        .allMatch(path -> open(path) == DENIED);
  }

  @Test
  void refusesItsOwnProcessAndPipesEvenInGrantedFolders() throws Exception {
    assertThat(new ProcessBuilder("mkfifo", granted + "/pipe").start().waitFor()).isZero();

    assertThat(List.of("/proc/self/status\0", granted + "/pipe\0"))
        .allMatch(path -> open(path) == DENIED);
  }

  /** Returns 0 in place of a descriptor. */
  private int open(String path) {
    try (Arena arena = Arena.ofConfined()) {
      int result =
          new ReadableFiles(List.of(granted, Path.of("/proc"), Path.of("").toAbsolutePath()), arena)
              .open(NativeCalls.bytes(arena, path.getBytes(UTF_8)));
      if (result >= 0) {
        new Descriptor(result).close();
      }
      return Math.min(result, 0);
    }
  }
}
