package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Cgroup;
import dev.cordon.itests.support.Ffmpeg;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TestsElsewhere;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Jobs share a container's memory, and the kernel never has to kill anything. */
@Slow
class ContainerMemoryTest {
  @TempDir static Path folder;

  private static Path huge() {
    return folder.resolve("huge.png");
  }

  @BeforeAll
  static void makeAPictureOf576Megabytes() {
    Ffmpeg.run(
        "-f lavfi -i color=red:12000x12000 -frames:v 1 -pix_fmt rgba -compression_level 1 {}",
        huge());
  }

  private static List<String> crowdedHost(String... options) {
    List<String> command = Product.java(CrowdedHost.class);
    command.addAll(1, List.of(options));
    command.add(huge().toString());
    return command;
  }

  private static void assertOnlyTheHugeFileFailed(Run run, String advice) {
    assertThat(run.out().lines()).as(run.err()).hasSize(4).endsWith("neighbours are right: [true]");
    assertThat(run.out().lines().limit(3))
        .allSatisfy(
            line -> assertThat(line).startsWith("huge: LIMIT").contains("huge.png", advice));
  }

  @Test
  void hugeFileFailsAloneInAContainer() throws IOException {
    try (Cgroup container = Cgroup.withLimit(600)) {
      Run run = Run.of(container.running(crowdedHost()));
      assertThat(container.killCount()).isZero();
      assertOnlyTheHugeFileFailed(run, "the container's 600 MiB");
    }
  }

  @Test
  void hugeFileFailsAloneUnderTheSetting() {
    assertOnlyTheHugeFileFailed(
        Run.of(new ProcessBuilder(crowdedHost("-Dcordon.total-memory-mib=400"))),
        "raise the setting total-memory-mib");
  }

  /**
   * The baseline is taken after a third of the jobs, by when a worker must have met every format.
   * {@code -Djobs=10000} is the long form.
   */
  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void loadOfSixtyFourCallersFitsInOneGibibyte() throws Exception {
    List<String> options = List.of("-Dthreads=64", "-Djobs=" + Integer.getInteger("jobs", 1500));
    try (Cgroup container = Cgroup.withLimit(1024)) {
      ProcessBuilder load = container.running(TestsElsewhere.command(options, "robust.LoadTest"));
      FutureTask<Run> run = new FutureTask<>(() -> Run.of(load));
      Thread.ofPlatform().daemon().start(run);
      List<Long> usedMib = new ArrayList<>();
      while (!run.isDone()) {
        usedMib.add(container.usedMib());
        Thread.sleep(50);
      }

      System.out.print(run.get().out());
      for (int fifth = 0; fifth < 5; fifth++) {
        List<Long> part =
            usedMib.subList(fifth * usedMib.size() / 5, (fifth + 1) * usedMib.size() / 5).stream()
                .sorted()
                .toList();
        System.out.printf(
            "fifth %d: median %d MiB, peak %d%n",
            fifth + 1, part.get(part.size() / 2), part.getLast());
      }
      assertThat(container.killCount()).isZero();
      TestsElsewhere.assertPassed(run.get());
    }
  }
}
