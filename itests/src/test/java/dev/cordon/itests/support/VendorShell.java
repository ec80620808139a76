package dev.cordon.itests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A vendor's terminal: an empty folder, with Cordon, a JDK and Maven on the path. */
public final class VendorShell {
  /**
   * Waits until a transcode writes into this folder. Its draft has no name, and shows only as a
   * descriptor.
   */
  public static final String AWAIT_DRAFT =
      "until find /proc/[0-9]*/fd -lname \"$PWD/[#.]*\" 2>/dev/null | grep -q .; do sleep 0.2;"
          + " done";

  private VendorShell() {}

  public static Run run(Path folder, Path scratch, String script) throws IOException {
    ProcessBuilder shell =
        Run.command("timeout", "280", "bash", "-c", "set -eu\n" + script)
            .directory(folder.toFile());
    Map<String, String> environment = shell.environment();
    environment.keySet().removeIf(name -> name.startsWith("MAVEN_"));
    String javaHome = System.getProperty("java.home");
    environment.putAll(
        Map.of(
            "CORDON_HOME",
            Homes.in(scratch).toString(),
            "CORDON_AUTO_PREPARE",
            "off",
            "no_proxy",
            "127.0.0.1",
            "JAVA_HOME",
            javaHome,
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=" + repositoryWithoutCordon(scratch),
            "PATH",
            String.join(
                ":",
                javaHome + "/bin",
                Product.DISTRIBUTION.resolve("bin").toString(),
                System.getProperty("maven.home") + "/bin",
                System.getenv("PATH"))));
    Run run = Run.of(shell);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return run;
  }

  /**
   * It shares the plugins that this build has downloaded, and neither finds nor leaves any of
   * Cordon's jars.
   */
  private static Path repositoryWithoutCordon(Path scratch) throws IOException {
    Path own = Files.createTempDirectory(scratch, "repository");
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
      for (Path group : groups.filter(entry -> !entry.endsWith("dev")).toList()) {
        Files.createSymbolicLink(own.resolve(group.getFileName()), group);
      }
    }
    return own;
  }
}
