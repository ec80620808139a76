package dev.cordon.sandbox.wire;

import java.io.Serial;

/** The other process sent what no sound one would. */
public final class ProtocolException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  public ProtocolException(String message) {
    super(message);
  }

  ProtocolException(RuntimeException cause) {
    super(String.valueOf(cause.getMessage()), cause);
  }
}
