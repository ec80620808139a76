package dev.cordon.conformance.report;

/**
 * One thing that a check saw.
 *
 * @param codec empty if it is about the platform
 */
public record Observation(Outcome outcome, String codec, String text) {
  @Override
  public String toString() {
    return codec.isEmpty() ? text : codec + ": " + text;
  }
}
