package dev.cordon.conformance.lab;

import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what one requirement's check sees. */
public final class Evidence {
  private final Set<Observation> observations = new LinkedHashSet<>();

  public void note(Outcome outcome, String codec, String text) {
    note(new Observation(outcome, codec, text));
  }

  public void note(Observation seen) {
    observations.add(seen);
  }

  /** Notes a pass or a failure, in the words that fit. */
  public void expect(boolean holds, String codec, String ifSo, String otherwise) {
    note(holds ? Outcome.PASS : Outcome.FAIL, codec, holds ? ifSo : otherwise);
  }

  public void notApplicable(String reason) {
    note(Outcome.NOT_APPLICABLE, "", reason);
  }

  public List<Observation> toList() {
    return List.copyOf(observations);
  }
}
