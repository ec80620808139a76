package dev.cordon;

import java.util.Locale;
import java.util.Optional;

/**
 * One thing that the gate has to say of a bundle.
 *
 * @param rule a clause of the CDD, such as {@code 5.1.10/C-1-8}, or one of Cordon's own rules, such
 *     as {@code cordon/signature}
 * @param codec the codec that it is about, unless it is about the whole bundle
 * @param message what is wrong, and how to mend it
 */
public record Finding(String rule, Severity severity, Optional<String> codec, String message) {
  /** What a finding costs. */
  public enum Severity {
    /** The bundle is refused. */
    ERROR,
    /** The bundle may still be admitted. */
    WARNING
  }

  @Override
  public String toString() {
    return severity.name().toLowerCase(Locale.ROOT)
        + " ["
        + rule
        + "] "
        + codec.map(name -> name + ": ").orElse("")
        + message;
  }
}
