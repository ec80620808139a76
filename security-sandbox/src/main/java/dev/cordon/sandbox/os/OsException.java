package dev.cordon.sandbox.os;

import java.io.Serial;

/** The operating system refused a call. */
public class OsException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  public OsException(String message) {
    super(message);
  }
}
