package dev.cordon.conformance.lab;

import java.io.Serial;

/** A codec's output is not what it should be. */
public final class WrongOutputException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  public WrongOutputException(String message) {
    super(message);
  }

  /** Throws unless something holds. */
  public static void unless(boolean holds, String otherwise) {
    if (!holds) {
      throw new WrongOutputException(otherwise);
    }
  }
}
