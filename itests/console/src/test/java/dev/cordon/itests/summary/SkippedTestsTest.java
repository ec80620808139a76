package dev.cordon.itests.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
  private static final Instant BUILD_START = Instant.parse("2026-01-01T12:00:00Z");
  private static final String PASSED = "<testcase/>";
  private static final String SLOW = "<testcase><skipped message='in the slow tier'/></testcase>";
  private static final String ABORTED =
      """
      <testcase><skipped>org.opentest4j.TestAbortedException: Assumption failed: without cc: install
        at Somewhere.java</skipped></testcase>
      """;

  @TempDir private Path checkout;

  @Test
  void skipsOfAllModulesAreCountedByReasonAndThoseOfAnEarlierRunAreNot() throws IOException {
    report("one", BUILD_START.plusSeconds(1), PASSED + ABORTED + SLOW);
    report("bundles/two", BUILD_START.plusSeconds(9), PASSED + SLOW);
    report("stale", BUILD_START.minusSeconds(1), PASSED + ABORTED);

    assertThat(SkippedTests.summary(checkout, BUILD_START))
        .containsExactly(
            "Tests: 2 ran, 3 skipped", "    2  in the slow tier", "    1  without cc: install");
  }

  private void report(String module, Instant written, String cases) throws IOException {
    Path folder = Files.createDirectories(checkout.resolve(module + "/target/surefire-reports"));
    Path file =
        Files.writeString(folder.resolve("TEST-A.xml"), "<testsuite>" + cases + "</testsuite>");
    Files.setLastModifiedTime(file, FileTime.from(written));
  }
}
