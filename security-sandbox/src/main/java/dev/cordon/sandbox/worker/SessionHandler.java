package dev.cordon.sandbox.worker;

import dev.cordon.sandbox.wire.Message;

/** What one kind of session does with its requests. */
interface SessionHandler {
  /** Carries out a request and replies to it, or throws, which fails the session. */
  void handle(Message.Request request);

  /** Releases all that the session holds. */
  void close();
}
