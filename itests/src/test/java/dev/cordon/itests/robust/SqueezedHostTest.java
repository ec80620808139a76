package dev.cordon.itests.robust;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.OtherKernel;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import dev.cordon.itests.support.Stranger;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cordon works again once its application has got over a lack of heap or of threads. */
@Slow
class SqueezedHostTest {
  /** For a longer run, set it and {@link #COLLECTOR} as system properties. */
  private static final int SQUEEZES = Integer.getInteger("squeezes", 1);

  private static final String COLLECTOR = System.getProperty("collector", "Serial");

  @TempDir Path folder;

  @Test
  void fullHeap() throws Exception {
    assertRecovers(List.of(), "heap");
  }

  @Test
  void fullHeapWithoutLandlock() throws Exception {
    assertRecovers(OtherKernel.NO_LANDLOCK.running(List.of()), "heap");
  }

  @Test
  void noNewThread() throws Exception {
    // The limit doesn't bind root.
    Stranger.need();
    Needs.program("prlimit", "util-linux");
    List<String> launcher = new ArrayList<>(Stranger.BECOME);
    launcher.addAll(List.of("prlimit", "--nproc=300"));
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertRecovers(launcher, "threads");
  }

  private void assertRecovers(List<String> launcher, String lack) throws Exception {
    Settings settings = Homes.trustingAcme(folder);
    Path home = settings.home().orElseThrow();
    Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
    List<String> command = Product.java(SqueezedHost.class);
    command.addAll(
        1,
        List.of(
            "-Xmx32m",
            "-XX:+Use" + COLLECTOR + "GC",
            "-XX:TieredStopAtLevel=1",
            "-Xlog:disable",
            "-Djava.io.tmpdir=" + folder));
    command.addAll(0, launcher);
    command.addAll(List.of(lack, Integer.toString(SQUEEZES), folder.toString()));
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
    builder.environment().put("CORDON_HOME", home.toString());

    Process host = builder.start();
    List<String> said;
    try {
      said =
          CompletableFuture.supplyAsync(
                  () -> listen(host, settings), Thread.ofPlatform().daemon()::start)
              .completeOnTimeout(List.of("it hangs"), 4 + SQUEEZES, TimeUnit.MINUTES)
              .get();
    } finally {
      host.destroyForcibly();
    }

    assertThat(said)
        .as(Files.readString(errors))
        .containsExactly(
            "some jobs failed",
            "no job hangs",
            "every job has ended",
            "no worker is lost",
            SqueezedHost.AWAITS_INSTALL,
            "a stalled worker failed with TIMEOUT",
            "a new job read 90 frames",
            "the install was noticed",
            "a deadline ended its worker",
            "no process is left");
  }

  private List<String> listen(Process host, Settings settings) {
    List<String> said = new ArrayList<>();
    try (BufferedReader lines = host.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        said.add(line);
        if (line.equals(SqueezedHost.AWAITS_INSTALL)) {
          try (Cordon other = Cordon.start(settings.withWarmWorkers(0))) {
            other
                .bundles()
                .install(SigningKey.of("acme").sign(StandIn.avc("1.0.0", "plain"), folder));
          }
        }
      }
    } catch (IOException e) {
      said.add(e.toString());
    }
    return said;
  }
}
