package dev.cordon.conformance.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One run of the suite.
 *
 * @param setting what it ran on and when, by name
 */
public record Report(
    Map<String, String> setting, List<Row> rows, List<Speed> speeds, List<RateTrace> traces) {
  public long count(Outcome outcome) {
    return rows.stream().filter(row -> row.outcome() == outcome).count();
  }

  /** Returns how many MUSTs failed. */
  public long brokenMusts() {
    return rows.stream()
        .filter(row -> row.outcome() == Outcome.FAIL && row.strength() == Strength.MUST)
        .count();
  }

  public String summary() {
    return "%s pass, %s fail (%s of them a MUST), %s mirrored, %s not applicable"
        .formatted(
            count(Outcome.PASS),
            count(Outcome.FAIL),
            brokenMusts(),
            count(Outcome.MIRRORED),
            count(Outcome.NOT_APPLICABLE));
  }

  Map<String, List<Row>> bySection() {
    return rows.stream()
        .collect(Collectors.groupingBy(Row::section, LinkedHashMap::new, Collectors.toList()));
  }
}
