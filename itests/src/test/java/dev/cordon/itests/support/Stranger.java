package dev.cordon.itests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs programs under a user id that has no name, no home and no files. */
public final class Stranger {
  /** It differs between JVMs, since the kernel counts all of a user's threads together. */
  public static final long ID = 2_000_000 + ProcessHandle.current().pid();

  /** What to put before a command. */
  public static final List<String> BECOME =
      List.of("setpriv", "--reuid=" + ID, "--regid=" + ID, "--clear-groups");

  private Stranger() {}

  /** Skips the test unless such a user can run the product and reach the test's classes. */
  public static void need() {
    Needs.program("setpriv", "util-linux");
    ProcessBuilder probe =
        Run.command(
            "ls",
            Product.DISTRIBUTION,
            Product.TEST_CLASSES,
            Path.of(System.getProperty("java.home")));
    probe.command(Stream.concat(BECOME.stream(), probe.command().stream()).toList());
    assumeTrue(
        Run.of(probe).status() == 0,
        "without another user: run as root, with a checkout and a JDK that everybody can read");
  }
}
