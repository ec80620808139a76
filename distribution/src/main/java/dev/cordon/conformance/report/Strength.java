package dev.cordon.conformance.report;

import java.util.Locale;

/** How firmly the CDD asks. */
public enum Strength {
  MUST,
  STRONGLY_RECOMMENDED,
  SHOULD;

  /** Returns the name that reports use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
