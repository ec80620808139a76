package dev.cordon.conformance.report;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** A requirement, and what its check saw. There is at least one observation. */
public record Row(
    String clause, Strength strength, String demand, List<Observation> evidence, Duration elapsed) {
  public Outcome outcome() {
    return Collections.max(evidence.stream().map(Observation::outcome).toList());
  }

  /** Returns the observations that gave the row its outcome. */
  public List<Observation> deciding() {
    Outcome outcome = outcome();
    return evidence.stream().filter(seen -> seen.outcome() == outcome).toList();
  }

  public String section() {
    return clause.substring(0, clause.indexOf('/'));
  }
}
