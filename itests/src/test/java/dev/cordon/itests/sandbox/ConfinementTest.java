package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.Check;
import dev.cordon.Cordon;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.itests.support.Kernel;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfinementTest {
  private static final Path LIBRARIES = Product.DISTRIBUTION.resolve("lib");

  @TempDir Path folder;

  @Test
  void confinedWorkerHasNoWayOut() throws Exception {
    assertThat(EscapeTrial.run(Settings.fromEnvironment(), LIBRARIES, Product.TEST_CLASSES, folder))
        .hasSize(EscapeTrial.ATTEMPT_COUNT)
        .doesNotContainValue(true);
  }

  @Test
  void everyWayOutIsOpenWithConfinementOff() throws Exception {
    assertThat(
            EscapeTrial.run(
                Settings.fromEnvironment().withConfinement(false),
                LIBRARIES,
                Product.TEST_CLASSES,
                folder))
        .hasSize(EscapeTrial.ATTEMPT_COUNT)
        .doesNotContainValue(false);
  }

  @Slow
  @Test
  void bothHoldForAnOrdinaryUserToo() {
    assumeTrue(
        System.getProperty("user.name").equals("root"),
        "without the right to become another user: run as root");
    Needs.program("setpriv", "util-linux");
    assertThat(Run.of("cp", "-r", LIBRARIES, Product.TEST_CLASSES, folder).status()).isZero();
    assertThat(Run.of("chown", "-R", "nobody", folder).status()).isZero();
    List<String> command =
        new ArrayList<>(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
    command.addAll(
        Product.java(folder.resolve("lib"), folder.resolve("test-classes"), EscapeTrial.class));
    command.add(folder.toString());

    Run trial = Run.of(new ProcessBuilder(command).directory(folder.toFile()));

    assertThat(trial.out().lines())
        .as(trial.err())
        .containsExactly(
            "nobody confined=true escapes=0",
            "nobody confined=false escapes=" + EscapeTrial.ATTEMPT_COUNT);
  }

  @Test
  void busyWorkerShowsTheFilterOnEveryThreadAndHoldsNothingOfTheHost() throws IOException {
    try (Cordon cordon = Cordon.start();
        Sandbox sandbox = cordon.openSandbox()) {
      sandbox.createDecoder(sandbox.openExtractor(Product.SAMPLE).tracks().getFirst().format());
      Path worker = Path.of("/proc/" + sandbox.workerPids().getFirst());

      List<String> threads =
          each(worker.resolve("task"), task -> Files.readString(task.resolve("status")));
      assertThat(threads)
          .hasSizeGreaterThan(5)
          .allSatisfy(
              status ->
                  assertThat(status)
                      .contains(
                          "Seccomp:\t2",
                          "NoNewPrivs:\t1",
                          "CapEff:\t0000000000000000",
                          "CapPrm:\t0000000000000000")
                      .containsPattern("Seccomp_filters:\t[2-9]"));
      // All that it is ever given: a locale for paths that are not ASCII, and the setting
      // library-path.
      assertThat(Files.readString(worker.resolve("environ")))
          .matches("(LC_ALL=C.UTF-8\0)?(LD_LIBRARY_PATH=[^\0]+\0)?");
      assertThat(each(worker.resolve("fd"), link -> Files.readSymbolicLink(link).toString()))
          .allMatch(
              target ->
                  target.matches(
                      "(pipe|socket):.*|.*/lib/modules|.*/v1/jars/.*|.*/v1/workers/.*/bundle\\.jar"))
          .filteredOn(target -> target.startsWith("socket:"))
          // Without Landlock, the second leads to the broker of its files.
          .hasSize(Kernel.hasLandlock() ? 1 : 2);
    }
  }

  @Slow
  @Test
  void workerRunsFromAHomeWhoseNameIsNotAscii() {
    ProcessBuilder probe =
        Run.command(
            "sh",
            "-c",
            "CORDON_HOME=$(printf '%s/jos\\303\\251 %%41' \"$1\") LC_ALL=C exec \"$2\" decode"
                + " \"$3\"",
            "sh",
            folder,
            Product.DISTRIBUTION.resolve("bin/cordon"),
            Product.SAMPLE);
    Run run = Run.of(probe);
    Run.of("sh", "-c", "rm -r \"$1\"/jos*", "sh", folder);
    assertThat(run.out()).as(run.err()).contains("90 frames");
  }

  @Test
  void doctorTellsAConfinedWorkerFromAnUnconfinedOne() {
    try (Cordon confined = Cordon.start();
        Cordon unconfined = Cordon.start(Settings.fromEnvironment().withConfinement(false))) {
      assertThat(confined.diagnose()).hasSizeGreaterThan(8).allMatch(Check::passed);
      assertThat(unconfined.diagnose())
          .filteredOn(check -> !check.passed())
          .extracting(Check::name)
          .contains(
              "files",
              "landlock",
              "seccomp",
              "write",
              "network",
              "unix-socket",
              "program",
              "signal");
      assertThat(unconfined.codecs().all()).isNotEmpty().noneMatch(MediaCodecInfo::isSoftwareOnly);
    }
  }

  private interface FileReading {
    String of(Path entry) throws IOException;
  }

  /** Passes over the threads and descriptors that go while they are listed. */
  private static List<String> each(Path procFolder, FileReading reading) throws IOException {
    List<String> results = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(procFolder)) {
      for (Path entry : entries) {
        try {
          results.add(reading.of(entry));
        } catch (IOException e) {
          assertThat(entry).doesNotExist();
        }
      }
    }
    return results;
  }
}
