package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.internal.boot.RoguePlatform;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Rogue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for frames however they are shared. {@link OtherKernelsTest} runs it elsewhere. */
class SharedMemoryTest {
  private static final Settings SETTINGS = Settings.fromEnvironment().withWarmWorkers(0);

  @Test
  void nextJobOfAWorkerFindsOnlyZeros(@TempDir Path folder) throws Exception {
    try (RoguePlatform platform = new RoguePlatform(SETTINGS, Product.TEST_CLASSES, folder)) {
      Set<Long> pids = new HashSet<>();
      for (int job = 0; job < 3; job++) {
        try (Sandbox sandbox = platform.cordon().openSandbox()) {
          assertThat(Rogue.attempt(sandbox, "dirty-blank-mib", 20)).isEqualTo("succeeded");
          pids.addAll(sandbox.workerPids());
        }
      }
      assertThat(pids).hasSize(1);
    }
  }

  @Test
  void largeJobLeavesNeitherItsBytesNorAWorkerBehind(@TempDir Path folder) throws Exception {
    Set<Long> pids = new HashSet<>();
    try (RoguePlatform platform = new RoguePlatform(SETTINGS, Product.TEST_CLASSES, folder)) {
      for (int job = 0; job < 2; job++) {
        try (Sandbox sandbox = platform.cordon().openSandbox()) {
          assertThat(Rogue.attempt(sandbox, "dirty-blank-mib", 220)).isEqualTo("succeeded");
          pids.addAll(sandbox.workerPids());
        }
      }
      assertThat(pids).filteredOn(pid -> ProcessHandle.of(pid).isPresent()).hasSizeLessThan(2);
    }
    assertThat(pids).noneMatch(pid -> ProcessHandle.of(pid).isPresent());
  }

  @Test
  void workerCanNotWriteTheHostsFrames() throws IOException {
    try (Cordon cordon = Cordon.start(SETTINGS);
        Sandbox sandbox = cordon.openSandbox()) {
      sandbox.openExtractor(Product.SAMPLE);

      // "mw" is the right to make a mapping writable later on.
      String maps = Files.readString(Path.of("/proc/" + sandbox.workerPids().getFirst(), "smaps"));
      assertThat(
              Pattern.compile("(?s)(cordon-\\w+-frames|SYSV).*?VmFlags:([^\\n]*)")
                  .matcher(maps)
                  .results()
                  .map(mapping -> mapping.group(2).contains(" mw")))
          .containsExactlyInAnyOrder(true, false);
    }
  }

  @Test
  void transcodeGivesEveryFrame() {
    try (Cordon cordon = Cordon.start(SETTINGS)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      cordon
          .transcode(Source.of(Product.SAMPLE), Destination.of("out.mkv", bytes))
          .size(64, 64)
          .run();

      assertThat(
              Media.bytes(
                  cordon.readVideo(Source.of("out.mkv", bytes.toByteArray()), ReadOptions.DEFAULT)))
          .hasSize(90 * 64 * 36 * 3 / 2);
    }
  }
}
