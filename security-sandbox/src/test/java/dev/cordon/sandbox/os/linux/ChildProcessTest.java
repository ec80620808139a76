package dev.cordon.sandbox.os.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChildProcessTest {
  @Test
  void killEndsAChildWhileOthersHoldItsLifeline() throws IOException {
    Descriptor.Pair log = Descriptor.pipe();
    try (Descriptor in = log.first();
        Descriptor out = log.second();
        SpawnRequest sleep =
            new SpawnRequest(
                Path.of("/bin/sleep"), List.of("20"), List.of(), List.of(out, out, out))) {
      List<Integer> earlier = pipes();
      ChildProcess child = new ChildProcess(sleep.spawn(), in);
      // As a process that another thread is spawning does.
      List<Descriptor> copies =
          pipes().stream()
              .filter(number -> !earlier.contains(number))
              .map(number -> new Descriptor(number).duplicateFrom(0))
              .toList();
      try {
        assertThat(copies).hasSize(4);
        assertThat(child.reap()).isEqualTo("was ended by signal 9");
        child.kill();
      } finally {
        copies.forEach(Descriptor::close);
      }
    }
  }

  private static List<Integer> pipes() throws IOException {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      return descriptors
          .filter(ChildProcessTest::isPipe)
          .map(link -> Integer.valueOf(link.getFileName().toString()))
          .toList();
    }
  }

  private static boolean isPipe(Path link) {
    try {
      return Files.readSymbolicLink(link).toString().startsWith("pipe:");
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
