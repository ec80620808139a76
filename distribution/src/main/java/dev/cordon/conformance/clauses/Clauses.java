package dev.cordon.conformance.clauses;

import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Measurements;
import java.util.List;
import java.util.stream.Stream;

/** Puts the sections together. */
public final class Clauses {
  private Clauses() {}

  /** Returns every requirement, in the CDD's order. */
  public static List<Requirement> all(Lab lab, Measurements measurements) {
    PlatformFindings gate = new PlatformFindings(lab);
    return Stream.of(
            new AudioClauses(lab).all(),
            new ImageClauses(lab).all(),
            new VideoClauses(lab).all(),
            new SecurityClauses(lab, gate).all(),
            new CharacterizationClauses(lab, gate).all(),
            new EncodingClauses(lab, measurements).all(),
            new DecodingClauses(lab, measurements).all())
        .flatMap(List::stream)
        .map(MirroredClauses::marked)
        .toList();
  }
}
