package dev.cordon.console;

import java.io.Serial;

/** A request that is not served, with its HTTP status. */
final class Refusal extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
