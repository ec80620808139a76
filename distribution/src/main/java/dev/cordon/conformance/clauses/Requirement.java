package dev.cordon.conformance.clauses;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.report.Strength;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One rule, and its check.
 *
 * @param concerns the codecs that have a part in it
 */
public record Requirement(
    String clause, String demand, Predicate<MediaCodecInfo> concerns, Consumer<Evidence> check) {
  /** The clause's name tells. */
  public Strength strength() {
    if (clause.contains("SR")) {
      return Strength.STRONGLY_RECOMMENDED;
    }
    return clause.contains("SHOULD") ? Strength.SHOULD : Strength.MUST;
  }

  /** Returns a rule about a screen, which a headless platform can neither meet nor break. */
  static Requirement ofScreen(String clause, String demand, Predicate<MediaCodecInfo> concerns) {
    return new Requirement(
        clause, demand, concerns, evidence -> evidence.notApplicable("Cordon drives no screen"));
  }
}
