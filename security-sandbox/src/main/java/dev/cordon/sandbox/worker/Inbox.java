package dev.cordon.sandbox.worker;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The messages that wait for one session's thread. */
final class Inbox {
  private final BlockingQueue<Message.Request> requests = new LinkedBlockingQueue<>();
  private final BlockingQueue<Message.Reply> answers = new LinkedBlockingQueue<>();
  private volatile boolean closing;

  void deliver(Message message) {
    switch (message) {
      case Message.Reply answer -> answers.add(answer);
      case Message.Request request -> {
        if (request == Message.Command.CLOSE) {
          closing = true;
          // The host answers no more upcalls, and the session may be waiting in one.
          answers.add(closed());
        }
        requests.add(request);
      }
      case Message.Upcall upcall -> throw new ProtocolException("the host sent " + upcall);
    }
  }

  /** Returns whether the last request has arrived, so that work on the earlier ones is wasted. */
  boolean isClosing() {
    return closing;
  }

  static Message.Failure closed() {
    return new Message.Failure(MediaException.Kind.CANCELLED, "the job was closed");
  }

  Message.Request takeRequest() {
    return take(requests);
  }

  Message.Reply takeAnswer() {
    return take(answers);
  }

  private static <T> T take(BlockingQueue<T> queue) {
    while (true) {
      try {
        return queue.take();
      } catch (InterruptedException byACodec) {
        // Only the host ends a session.
      }
    }
  }
}
