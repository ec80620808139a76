package dev.cordon.conformance.report;

import java.util.List;

/** Writes a report for a CI server: a suite for each section, and a case for each requirement. */
public final class JunitXml {
  private JunitXml() {}

  public static String of(Report report) {
    return Markup.of(
"""
<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="Cordon conformance">
{}</testsuites>
""",
            report.bySection().entrySet().stream()
                .map(section -> suite(section.getKey(), section.getValue())))
        .text();
  }

  private static Markup suite(String section, List<Row> rows) {
    return Markup.of(
"""
<testsuite name="{}" tests="{}" failures="{}" errors="0" skipped="{}">
{}</testsuite>
""",
        section,
        rows.size(),
        rows.stream().filter(row -> row.outcome() == Outcome.FAIL).count(),
        rows.stream()
            .filter(
                row -> row.outcome() == Outcome.MIRRORED || row.outcome() == Outcome.NOT_APPLICABLE)
            .count(),
        rows.stream().map(JunitXml::testCase));
  }

  private static Markup testCase(Row row) {
    String reason = row.outcome().label() + ": " + row.deciding().getFirst();
    return Markup.of(
        "<testcase classname=\"{}\" name=\"{} {}\""
            + " time=\"{}\">{}<system-out>{}</system-out></testcase>\n",
        row.section(),
        row.clause(),
        row.demand(),
        row.elapsed().toMillis() / 1000.0,
        switch (row.outcome()) {
          case PASS -> "";
          case FAIL ->
              Markup.of("<failure type=\"{}\" message=\"{}\"/>", row.strength().label(), reason);
          // A mirrored rule is not met, so it must not count as passed.
          case MIRRORED, NOT_APPLICABLE -> Markup.of("<skipped message=\"{}\"/>", reason);
        },
        row.evidence().stream().map(seen -> seen.outcome().label() + ": " + seen + "\n"));
  }
}
