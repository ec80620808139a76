package dev.cordon.itests.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.Slow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting workers takes no right from any thread of the application's JVM. */
@Slow
class HostUnchangedTest {
  @ParameterizedTest
  @ValueSource(strings = {"G1", "Z", "Shenandoah", "Serial"})
  void hostCanStillFillItsHeap(String collector, @TempDir Path folder) throws IOException {
    String option = "-XX:+Use" + collector + "GC";
    List<String> command = Product.java(SpawningHost.class);
    assumeTrue(
        Run.of(command.getFirst(), option, "-version").status() == 0,
        "with a collector that this JDK lacks");
    Path log = folder.resolve("gc.log");
    // A heap that keeps shrinking, and no thread-local room, make each allocation a likely commit.
    command.addAll(
        1,
        List.of(
            option,
            "-Xms8m",
            "-Xmx256m",
            "-XX:-UseTLAB",
            "-XX:ZUncommitDelay=0",
            "-Xlog:all=warning:file=" + log));

    Run host = Run.of(new ProcessBuilder(command));

    assertThat(host.out().lines())
        .as(host.err())
        .containsExactly("threads that lost a right: 0", "filled 160 MiB");
    assertThat(log).content().doesNotContainIgnoringCase("fail").doesNotContain("Forced to lower");
  }
}
