package dev.cordon.itests.robust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.internal.io.Scratch;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.Stranger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Cordon as a container runs it: as process 1, under a user id with no name and no home, on a
 * read-only root. The mounts and the processes are in namespaces of the test's own.
 */
@Slow
class ContainerTest {
  /** Not in /tmp, which the container hides. */
  private static final Path FOLDER = Path.of("target/container-" + Stranger.ID).toAbsolutePath();

  private static final Path PREPARED = FOLDER.resolve("prepared");
  private static final String CORDON = Product.DISTRIBUTION.resolve("bin/cordon").toString();
  private static final String APPLICATION = "\"$@\"";
  private static final String NO_MOUNTS = "true";
  private static final String WRITABLE_TMP = "mount -t tmpfs none /tmp";
  private static final String NOEXEC_TMP = "mount -t tmpfs -o noexec none /tmp";

  @BeforeAll
  static void buildImage() throws IOException {
    Stranger.need();
    Needs.program("unshare", "util-linux");
    assumeTrue(
        Run.of("unshare", "--mount-proc", "--pid", "--fork", "true").status() == 0,
        "without namespaces: run as root, outside a container");
    assumeTrue(
        !Product.ROOT.startsWith("/tmp") && !System.getProperty("java.home").startsWith("/tmp"),
        "with the checkout or the JDK in /tmp: move it");
    Files.createDirectories(FOLDER);
    Files.setPosixFilePermissions(FOLDER, PosixFilePermissions.fromString("rwxr-xr-x"));
    ProcessBuilder prepare = Run.command("sh", "-c", "umask 022 && \"$0\" prepare", CORDON);
    prepare.environment().put("CORDON_HOME", PREPARED.toString());
    Run run = Run.of(prepare);
    assertThat(run.status()).as(run.err()).isZero();
    // As the layers of an image do.
    Run.of(
        "sh",
        "-c",
        "find \"$0\" -name '*.jar' -exec sh -c 'touch -d @$(stat -c %Y \"$0\") \"$0\"' {} ';'",
        PREPARED);
  }

  @AfterAll
  static void deleteImage() {
    Scratch.deleteTree(FOLDER);
  }

  /** In {@code command}, {@code "$@"} is {@link FirstProcess}. */
  private static ProcessBuilder container(String mounts, String variables, String command) {
    String script =
        """
        set -e
        mount -o remount,bind,ro /
        mount -o remount,bind,ro "$(findmnt -no TARGET -T "$FOLDER" | tail -n 1)"
        mount -t tmpfs -o ro none /tmp
        mount -t tmpfs -o ro none /var/tmp
        %s
        exec %s env -i PATH="$PATH" JAVA_HOME="$JAVA_HOME" CORDON="$CORDON" CLIP="$CLIP" %s %s
        """
            .formatted(mounts, String.join(" ", Stranger.BECOME), variables, command);
    ProcessBuilder builder =
        Run.command(
            "unshare", "--mount-proc", "--pid", "--fork", "--kill-child", "sh", "-c", script, "sh");
    builder.command(
        Stream.concat(builder.command().stream(), Product.java(FirstProcess.class).stream())
            .toList());
    builder
        .environment()
        .putAll(
            Map.of(
                "FOLDER", FOLDER.toString(),
                "PREPARED", PREPARED.toString(),
                "CORDON", CORDON,
                "CLIP", Product.SAMPLE.toString(),
                "JAVA_HOME", System.getProperty("java.home")));
    return builder;
  }

  private static Run withPreparedCache(String mounts, String command) {
    return Run.of(container(mounts, "CORDON_HOME=\"$PREPARED\"", command));
  }

  private static void assertApplicationWorks(Run run) {
    assertThat(run.out().lines())
        .as(run.err())
        .contains("width 64", "failed checks []", "processes [1]");
    assertThat(run.err()).doesNotContain("WARNING");
  }

  @Test
  void applicationNeedsNothingButTheCacheThatRootPrepared() {
    Run run = withPreparedCache(NO_MOUNTS, APPLICATION);
    assertApplicationWorks(run);
    assertThat(run.out()).containsPattern("start cache .*=\\Q" + PREPARED + "\\E/");
  }

  @Test
  void commandsNeedNothingElseEitherOrSayWhatToMount() {
    Run run =
        withPreparedCache(
            NO_MOUNTS,
            """
            sh -c '
              "$CORDON" doctor >/dev/null && echo healthy
              "$CORDON" decode "$CLIP" --output - | { head -c 1 >/dev/null; cat /proc/[0-9]*/cmdline; cat >/dev/null; }
              cat "$CLIP" | "$CORDON" probe -
              "$CORDON" bundle remove com.acme.codecs
            '\
            """);
    assertThat(run.out()).as(run.err()).contains("healthy", "/command-starts/", "/worker-starts/");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("90 frames"),
            line -> assertThat(line).contains("/tmp can't be written; mount a writable folder"),
            line -> assertThat(line).contains("Read-only file system", "set CORDON_HOME"));
  }

  @Test
  void userWithNoHomeGetsACacheInTmp() {
    assertApplicationWorks(Run.of(container(WRITABLE_TMP, "", APPLICATION)));
  }

  @Test
  void closedCacheOfAnEarlierReleaseAndANoexecTmpArePassedOver() throws IOException {
    Path home = FOLDER.resolve("closed");
    Files.createDirectories(home.resolve("cache/v1/bundles"));
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.setPosixFilePermissions(
        home.resolve("cache"), PosixFilePermissions.fromString("rwx------"));
    Run run =
        Run.of(
            container(
                NOEXEC_TMP + "; mount -t tmpfs none /var/tmp",
                "HOME=/ CORDON_HOME=\"$FOLDER/closed\"",
                "\"$CORDON\" decode \"$CLIP\""));
    assertThat(run.out()).as(run.err()).contains("90 frames");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void nowhereToUnpackSaysWhatToMount() {
    Run run = Run.of(container(NOEXEC_TMP, "HOME=/", "\"$CORDON\" decode \"$CLIP\""));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("CORDON_HOME", "mount one at /tmp", "it is mounted noexec", "Read-only");
  }

  @Test
  void firstProcessEndsAtSigtermAndLeavesNoOutput() throws Exception {
    Path outputs = Files.createDirectory(FOLDER.resolve("outputs"));
    Files.setPosixFilePermissions(outputs, PosixFilePermissions.fromString("rwxrwxrwx"));
    // The input never ends, so the job is still running when the signal comes.
    Process container =
        container(
                "mount --bind \"$FOLDER/outputs\" /tmp; mount -o remount,bind,rw /tmp",
                "CORDON_HOME=\"$PREPARED\"",
                "\"$CORDON\" transcode - /tmp/out.flac")
            .start();
    try {
      for (int repeat = 0; repeat < 100; repeat++) {
        container.getOutputStream().write(Files.readAllBytes(Product.clip("lame.mp3")));
      }
      container.getOutputStream().flush();
      long first = container.children().findFirst().orElseThrow().pid();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> Run.of("ls", "-l", "/proc/" + first + "/fd").out().contains("-> /tmp/"));
      assertThat(Files.readAllLines(Path.of("/proc/" + first + "/status")))
          .anyMatch(line -> line.matches("NSpid:.*\\s1"));
      List<ProcessHandle> inside = container.descendants().toList();

      ProcessHandle.of(first).orElseThrow().destroy();

      assertThat(container.waitFor()).isEqualTo(143);
      assertThat(outputs).isEmptyDirectory();
      assertThat(inside).noneMatch(ProcessHandle::isAlive);
    } finally {
      container.destroyForcibly();
    }
  }
}
