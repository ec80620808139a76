package dev.cordon.itests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs tests in a JVM of their own, which another test starts in odd surroundings. */
public final class TestsElsewhere {
  private static final String PACKAGE = "dev.cordon.itests.";

  private TestsElsewhere() {}

  /**
   * Returns a command that fails if a test does, or if none passes.
   *
   * @param tests classes, or methods after a {@code #}, named from below {@code dev.cordon.itests}
   */
  public static List<String> command(List<String> jvmOptions, String... tests) {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("java.home") + "/bin/java");
    command.addAll(jvmOptions);
    Collections.addAll(
        command,
        "--enable-native-access=ALL-UNNAMED",
        "-Dsun.misc.unsafe.memory.access=allow",
        "-Dslow",
        "-Djunit.jupiter.execution.timeout.default=120 s",
        "-cp",
        System.getProperty("java.class.path"),
        TestsElsewhere.class.getName());
    Collections.addAll(command, tests);
    return command;
  }

  /** Fails with the output of a run of {@link #command} that did not pass. */
  public static void assertPassed(Run run) {
    assertThat(run.status()).as("%s%n%s", run.out(), run.err()).isZero();
  }

  public static void main(String[] tests) {
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    for (String test : tests) {
      request.selectors(
          test.contains("#")
              ? DiscoverySelectors.selectMethod(PACKAGE + test)
              : DiscoverySelectors.selectClass(PACKAGE + test));
    }
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create().execute(request.build(), listener);
    TestExecutionSummary summary = listener.getSummary();
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    summary.printFailuresTo(out, 30);
    out.printf(
        "%d passed, %d failed, %d skipped%n",
        summary.getTestsSucceededCount(),
        summary.getTotalFailureCount(),
        summary.getTestsAbortedCount() + summary.getTestsSkippedCount());
    System.exit(
        summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0 ? 0 : 1);
  }
}
