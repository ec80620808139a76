package dev.cordon.sandbox.worker;

import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.Connection;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.sandbox.wire.Step;
import dev.cordon.spi.AcceptedFormats;
import dev.cordon.spi.WorkContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** One session's side of the protocol. It sees to it that each request gets exactly one reply. */
final class SessionLink implements WorkContext {
  private static final int MAX_WARNINGS = 32;
  private static final Message.Failure CLOSED =
      new Message.Failure(MediaException.Kind.CANCELLED, "the job was closed");

  private final int id;
  private final Connection host;
  private final BlockPool blockPool;
  private final BlockingQueue<Message.Request> requests = new LinkedBlockingQueue<>();
  private final BlockingQueue<Message.Reply> answers = new LinkedBlockingQueue<>();
  private final List<Path> devices;
  private final int threadCount;
  private final boolean glance;
  private final AcceptedFormats accepted;
  private final Set<String> warned = new HashSet<>();
  private final List<String> unsentWarnings = new ArrayList<>();
  private Message.@Nullable Request putBack;
  private boolean replyOwed;

  /** Set when the last request has arrived, so that work on the earlier ones is wasted. */
  private volatile boolean closing;

  SessionLink(int id, Connection host, BlockPool blockPool, List<Path> devices, Message opening) {
    this.threadCount =
        opening instanceof Message.OpenCodec codec
            ? codec.threadCount()
            : Runtime.getRuntime().availableProcessors();
    this.glance = opening instanceof Message.OpenExtractor extractor && extractor.glance();
    this.accepted =
        switch (opening) {
          case Message.OpenCodec codec -> codec.accepted();
          case Message.OpenExtractor extractor -> extractor.accepted();
          default -> AcceptedFormats.ALL;
        };
    this.devices = devices;
    this.id = id;
    this.host = host;
    this.blockPool = blockPool;
  }

  /** Queues a message for the session's thread. The worker's main thread calls this. */
  void deliver(Message message) {
    switch (message) {
      case Message.Reply answer -> answers.add(answer);
      case Message.Request request -> {
        if (request == Message.Command.CLOSE) {
          closing = true;
          // The host answers no more upcalls, and the session may be waiting in one.
          answers.add(CLOSED);
        }
        requests.add(request);
      }
      case Message.Upcall upcall -> throw new ProtocolException("the host sent " + upcall);
    }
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

  /** Serves requests until the host closes the session. After a failure, each gets that failure. */
  void serve(SessionHandler handler) {
    Message.Failure failure = null;
    for (Message.Request request = next(); request != Message.Command.CLOSE; request = next()) {
      if (failure == null && closing) {
        failure = CLOSED;
      }
      if (failure == null) {
        failure = attempt(handler, request);
      } else if (request instanceof Message.Exchange exchange) {
        exchange.steps().forEach(Step::release);
      }
      if (failure != null && replyOwed) {
        reply(failure);
      }
    }
    handler.close();
    reply(new Message.Done());
  }

  private static Message.@Nullable Failure attempt(
      SessionHandler handler, Message.Request request) {
    try {
      handler.handle(request);
      return null;
    } catch (MediaException e) {
      return new Message.Failure(e.kind(), e.getMessage());
    } catch (OutOfMemoryError e) {
      return new Message.Failure(
          MediaException.Kind.LIMIT,
          "the worker ran out of memory; raise the setting worker-memory-mib");
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      e.printStackTrace(System.err);
      return new Message.Failure(
          MediaException.Kind.CRASHED,
          "the codec failed with an internal error, and other jobs are unharmed; the file may be"
              + " damaged, and the worker's log (--verbose) has the details");
    }
  }

  /** Waits for the next request, which is then owed a reply. */
  Message.Request next() {
    Message.Request request = putBack != null ? putBack : take(requests);
    putBack = null;
    replyOwed = true;
    return request;
  }

  /** Undoes {@link #next()}. */
  void putBack(Message.Request request) {
    putBack = request;
    replyOwed = false;
  }

  boolean isReplyOwed() {
    return replyOwed;
  }

  void reply(Message.Reply reply) {
    host.send(id, reply);
    replyOwed = false;
  }

  /** Asks the host for input or output, and waits for it. */
  <R extends Message.Reply> R upcall(Message.Upcall upcall, Class<R> expected) {
    Message.Reply answer = CLOSED;
    if (!closing) {
      host.send(id, upcall);
      answer = take(answers);
    }
    if (answer instanceof Message.Failure failure) {
      throw new MediaException(failure.kind(), failure.message());
    }
    return expected.cast(answer);
  }

  synchronized List<String> takeWarnings() {
    List<String> warnings = List.copyOf(unsentWarnings);
    unsentWarnings.clear();
    return warnings;
  }

  @Override
  public synchronized void warn(String message) {
    if (warned.size() < MAX_WARNINGS && warned.add(message)) {
      unsentWarnings.add(message);
    }
  }

  @Override
  public BlockPool blockPool() {
    return blockPool;
  }

  @Override
  public int threadCount() {
    return threadCount;
  }

  @Override
  public AcceptedFormats acceptedFormats() {
    return accepted;
  }

  @Override
  public boolean isGlance() {
    return glance;
  }

  @Override
  public List<Path> devices() {
    return devices;
  }
}
