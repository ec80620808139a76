package dev.cordon.conformance.lab;

import dev.cordon.conformance.report.Observation;
import dev.cordon.conformance.report.Outcome;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what one requirement's check sees. */
public final class Evidence {
  private final Set<Observation> observations = new LinkedHashSet<>();
  private final Set<Observation> shortfalls = new HashSet<>();
  private boolean isPartial;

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

  /** Fails for want of a codec or of speed, though no codec did anything wrong. */
  public void fallsShort(String codec, String text) {
    Observation seen = new Observation(Outcome.FAIL, codec, text);
    note(seen);
    shortfalls.add(seen);
  }

  /** Notes a part that the codec under test doesn't claim. The rest can't pass for the whole. */
  public void unclaimed(String codec, String text) {
    note(Outcome.NOT_APPLICABLE, codec, text);
    isPartial = true;
  }

  /** Returns the failures in which a codec did something wrong. */
  public List<Observation> faults() {
    return observations.stream()
        .filter(seen -> seen.outcome() == Outcome.FAIL && !shortfalls.contains(seen))
        .toList();
  }

  public List<Observation> toList() {
    return observations.stream()
        .map(
            seen ->
                isPartial && seen.outcome() == Outcome.PASS
                    ? new Observation(Outcome.NOT_APPLICABLE, seen.codec(), seen.text())
                    : seen)
        .toList();
  }

  public boolean has(Outcome outcome) {
    return toList().stream().anyMatch(seen -> seen.outcome() == outcome);
  }
}
