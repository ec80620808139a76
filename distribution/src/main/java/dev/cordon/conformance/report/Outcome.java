package dev.cordon.conformance.report;

import java.util.Locale;

/**
 * How a requirement stands. Of several observations, the one that is declared last here decides.
 */
public enum Outcome {
  /** Its condition doesn't hold here. */
  NOT_APPLICABLE,
  PASS,
  /** It asks for Android's own code or API, and Cordon has a counterpart. */
  MIRRORED,
  FAIL;

  /** Returns the name that reports use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
