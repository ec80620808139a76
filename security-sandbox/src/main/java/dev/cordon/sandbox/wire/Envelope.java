package dev.cordon.sandbox.wire;

/** A message, and the session that it belongs to. */
public record Envelope(int session, Message message) {
  /** The session of the worker itself. */
  public static final int CONTROL_SESSION = 0;
}
