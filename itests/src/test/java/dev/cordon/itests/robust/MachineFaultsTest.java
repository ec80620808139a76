package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The command line on a machine that lets it down. Each file system is a tmpfs in a mount namespace
 * of the test's own.
 */
@Slow
class MachineFaultsTest {
  @TempDir Path folder;

  private ProcessBuilder script(String text) {
    ProcessBuilder command = Run.command("sh", "-c", text).directory(folder.toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "CORDON",
                Product.DISTRIBUTION.resolve("bin/cordon").toString(),
                "CLIP",
                Product.SAMPLE.toString()));
    return command;
  }

  private Run onTmpfs(String options, String text) throws IOException {
    Files.createDirectory(folder.resolve("disk"));
    ProcessBuilder command =
        script("mount -t tmpfs -o " + options + " none disk || exit 99; " + text);
    command.command(
        Stream.concat(
                Stream.of("unshare", "--map-root-user", "--mount"), command.command().stream())
            .toList());
    Needs.program("unshare", "util-linux");
    Run run = Run.of(command);
    assumeTrue(
        run.status() != 99 && !run.err().startsWith("unshare:"),
        "without a mount namespace: run where user namespaces are allowed");
    return run;
  }

  private static void assertClear(Run run, String... words) {
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .startsWith("cordon: ")
        .contains(words)
        .doesNotContain("Exception");
  }

  @Test
  void fullDiskKeepsTheOldOutput() throws IOException {
    Run run =
        onTmpfs(
            "size=64k",
            "echo old >disk/out.wav; \"$CORDON\" transcode \"$CLIP\" disk/out.wav --audio-codec pcm"
                + " --overwrite; echo $?; ls -A disk; cat disk/out.wav");
    assertThat(run.out()).isEqualTo("1\nout.wav\nold\n");
    assertClear(run, "disk/out.wav", "No space left");
  }

  @Test
  void fullHomeLeavesNoHalfOfACodec() throws IOException {
    Run run =
        onTmpfs(
            "size=8m",
            "CORDON_HOME=disk \"$CORDON\" probe \"$CLIP\"; echo $?; find disk -name '.*.tmp'");
    assertThat(run.out()).isEqualTo("1\n");
    assertClear(run, "No space left", "CORDON_HOME");
  }

  @Test
  void readOnlyHomeGivesWayToTheUsersOwnCache() throws IOException {
    Run run =
        onTmpfs("ro", "CORDON_HOME=disk XDG_CACHE_HOME=\"$PWD/own\" \"$CORDON\" decode \"$CLIP\"");
    assertThat(run.out()).as(run.err()).contains("90 frames");
    assertThat(folder.resolve("own/cordon/v1/bundles")).isNotEmptyDirectory();
  }

  @Test
  void homeThatWasFilledBeforeItBecameReadOnlyWorksAndOneThatRunsNothingSaysSo()
      throws IOException {
    Run run =
        onTmpfs(
            "rw",
            "export CORDON_HOME=disk; \"$CORDON\" probe \"$CLIP\" >/dev/null; mount -o remount,ro"
                + " disk; \"$CORDON\" decode \"$CLIP\"; mount -o remount,ro,noexec disk;"
                + " \"$CORDON\" decode \"$CLIP\"");
    assertThat(run.out()).as(run.err()).containsOnlyOnce("90 frames");
    assertClear(run, "noexec", "CORDON_HOME");
  }

  @Test
  void temporaryFolderThatRunsNothingIsEnough() throws IOException {
    Run run =
        onTmpfs(
            "noexec",
            "cat \"$CLIP\" | TMPDIR=disk CORDON_JAVA_OPTIONS=-Djava.io.tmpdir=disk \"$CORDON\""
                + " decode -; ls -A disk");
    assertThat(run.out().lines()).as(run.err()).singleElement().asString().contains("90 frames");
  }

  @Test
  void closedPipeEndsTheJob() {
    assertClear(
        Run.of(script("\"$CORDON\" decode \"$CLIP\" --output - | head -c 1 >/dev/null")),
        "standard output",
        "Broken pipe");
  }

  @Test
  void twoFirstStartsAtOnceBothWork() {
    Run run =
        Run.of(
            script(
                "export CORDON_HOME=home; \"$CORDON\" decode \"$CLIP\" & \"$CORDON\" decode"
                    + " \"$CLIP\"; wait; find home -name '.*.tmp'"));
    assertThat(run.out().lines())
        .as(run.err())
        .hasSize(2)
        .allMatch(line -> line.contains("90 frames"));
  }

  @ParameterizedTest
  @CsvSource({"INT,130", "KILL,137"})
  void hostThatIsEndedLeavesNoOutputAndNoWorker(String signal, int status) throws Exception {
    // The input never ends, so the job is still running when the signal comes.
    Process cordon =
        script("exec env --default-signal=INT \"$CORDON\" transcode - out.flac").start();
    try {
      for (int repeat = 0; repeat < 100; repeat++) {
        cordon.getOutputStream().write(Files.readAllBytes(Product.clip("lame.mp3")));
      }
      cordon.getOutputStream().flush();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> Footprint.openFiles(cordon).contains(folder + "/"));
      List<ProcessHandle> workers = cordon.descendants().toList();

      Run.of("sh", "-c", "kill -" + signal + " " + cordon.pid());

      assertThat(cordon.waitFor()).isEqualTo(status);
      assertThat(folder).isEmptyDirectory();
      assertThat(workers).isNotEmpty();
      await().until(() -> workers.stream().allMatch(worker -> worker.info().command().isEmpty()));
    } finally {
      cordon.destroyForcibly();
    }
  }

  @Test
  void hostThatIsPausedForLongerThanTheStallLimitCarriesOn() {
    Run run =
        Run.of(
            script(
                """
                mkfifo raw
                CORDON_STALL_SECONDS=3 "$CORDON" decode "$CLIP" --output raw & host=$!
                { head -c 1000000 >/dev/null; kill -STOP $host; sleep 4; kill -CONT $host; cat >/dev/null; } <raw
                wait $host\
                """));
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void anyNameWorksInTheCLocaleToo() {
    Run run =
        Run.of(
            script(
                """
                export LANG=C LC_ALL=C
                name=$(printf -- '-\\331\\205 \\360\\237\\216\\254 a:b 100%%d')
                cp -- "$CLIP" "$name.txt"
                "$CORDON" transcode --duration 0.2 -- "$name.txt" "$name.flac" && "$CORDON" decode -- "$name.flac" && test -s "$name.flac"
                status=$?; rm -- "$name".*; exit $status\
                """));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("-\u0645 \uD83C\uDFAC a:b 100%d.flac");
  }

  @Test
  void outputOntoTheInputIsRefusedUnderAnyName() throws IOException {
    Path input = Files.copy(Product.SAMPLE, folder.resolve("in.mp4"));
    Files.createSymbolicLink(folder.resolve("link.mp4"), input);
    assertClear(Run.of(script("\"$CORDON\" transcode in.mp4 link.mp4 --overwrite")), "link.mp4");
    assertClear(
        Run.of(script("\"$CORDON\" decode in.mp4 --output link.mp4 --overwrite")), "link.mp4");
    assertThat(input).hasSameBinaryContentAs(Product.SAMPLE);
  }
}
