package dev.cordon.sandbox.host;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.sandbox.wire.Step;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The host's end of one session. It matches replies to requests, and serves the worker's upcalls.
 */
public final class Session implements AutoCloseable {
  /** How long a thread waits for a worker before it checks that it can still be woken. */
  public static final long RECHECK_INTERVAL_MS = 500;

  private final Worker worker;
  private final int id;
  private final @Nullable ByteTransfers bytes;

  /** Linked, since an {@code ArrayDeque} that fails to grow loses all that it holds. */
  private final Deque<CompletableFuture<Message.Reply>> awaited = new ConcurrentLinkedDeque<>();

  private final StallClock workerClock = new StallClock();
  private final StallClock sourceClock = new StallClock();
  private final VisitedRanges visited = new VisitedRanges();

  /** No longer awaited, and not yet complete. */
  private volatile @Nullable CompletableFuture<Message.Reply> completing;

  private long receivedBytes;
  private boolean serving;
  private boolean closed;
  private @Nullable MediaException failure;

  Session(Worker worker, int id, @Nullable ByteServer bytes) {
    this.worker = worker;
    this.id = id;
    this.bytes = bytes == null ? null : worker.transfersFor(bytes);
  }

  int id() {
    return id;
  }

  public Worker worker() {
    return worker;
  }

  /**
   * Sends a request without waiting. The future completes on the worker's reader thread, so what
   * depends on it must not block. It fails with a {@link MediaException}. Whoever takes an {@link
   * Message.Output} from it closes its frames.
   */
  public synchronized CompletableFuture<Message.Reply> send(Message.Request request) {
    if (failure != null) {
      return CompletableFuture.failedFuture(failure);
    }
    CompletableFuture<Message.Reply> reply = new CompletableFuture<>();
    awaited.add(reply);
    try {
      worker.send(id, request);
    } catch (RuntimeException unsent) {
      awaited.removeLast();
      throw unsent;
    }
    return reply;
  }

  /** Sends a request and waits for its reply. */
  public <R extends Message.Reply> R call(Message.Request request, Class<R> expected) {
    return await(send(request), expected);
  }

  /** Waits for a reply of this session, which an interrupt ends with kind {@code CANCELLED}. */
  public <R extends Message.Reply> R await(
      CompletableFuture<Message.Reply> future, Class<R> expected) {
    try {
      return expect(replyOf(future), expected);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new MediaException(MediaException.Kind.CANCELLED, "the job was interrupted", e);
    } catch (ExecutionException e) {
      MediaException cause = (MediaException) requireNonNull(e.getCause());
      throw new MediaException(cause.kind(), cause.getMessage(), cause.getCause());
    }
  }

  private Message.Reply replyOf(CompletableFuture<Message.Reply> future)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        return future.get(RECHECK_INTERVAL_MS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        MediaException abandoned = worker.whyAbandoned();
        if (abandoned != null) {
          throw new ExecutionException(abandoned);
        }
        // The watchdog waits while the heap is full, which may be this very thread's doing.
        HeapReserve.require();
      }
    }
  }

  /**
   * Returns a reply or an item as the type that the protocol calls for, or else ends the worker.
   */
  public <T> T expect(Object received, Class<T> expected) {
    if (!expected.isInstance(received)) {
      throw violation(
          "a "
              + received.getClass().getSimpleName()
              + " in place of a "
              + expected.getSimpleName());
    }
    return expected.cast(received);
  }

  /** Ends the worker for what it sent, and returns the failure to throw. */
  public MediaException violation(String what) {
    worker.brokeProtocol(what);
    return new MediaException(
        MediaException.Kind.CRASHED, "the codec's worker sent " + what + ", and was ended");
  }

  void receive(Message message) {
    switch (message) {
      case Message.Reply reply -> complete(reply);
      case Message.Upcall upcall -> startServing(upcall);
      case Message.Request unused -> throw new ProtocolException("a request");
    }
  }

  private void complete(Message.Reply reply) {
    CompletableFuture<Message.Reply> future;
    synchronized (this) {
      future = awaited.poll();
      completing = future;
      if (future == null || (serving && !closed)) {
        throw new ProtocolException("a reply that was not due");
      }
      if (!(reply instanceof Message.Output output)
          || output.ended()
          || output.finishedSteps() > 0
          || !output.items().isEmpty()) {
        workerClock.noteProgress();
        visited.forget();
      }
      if (closed && awaited.isEmpty()) {
        worker.forget(this);
      }
    }
    if (reply instanceof Message.Failure failed) {
      if (failed.kind() == MediaException.Kind.CRASHED
          || failed.kind() == MediaException.Kind.LIMIT) {
        worker.distrust();
      }
      future.completeExceptionally(
          new MediaException(failed.kind(), PlainText.of(failed.message())));
    } else if (!future.complete(reply) && reply instanceof Message.Output unwanted) {
      unwanted.items().forEach(item -> new Step.Input(item).release());
    }
    completing = null;
  }

  private synchronized void startServing(Message.Upcall upcall) {
    if (bytes == null || serving || awaited.isEmpty()) {
      throw new ProtocolException("an upcall that was not due");
    }
    if (failure == null) {
      serving = true;
      ByteTransfers server = bytes;
      // The application's source may block for as long as it likes.
      worker.ioThreads().execute(() -> serve(server, upcall));
      return;
    }
    ByteTransfers.release(upcall);
    if (!closed) {
      worker.send(id, new Message.Failure(failure.kind(), "the host could not go on"));
    }
  }

  private void serve(ByteTransfers server, Message.Upcall upcall) {
    Message.Reply answer;
    try {
      answer = server.answer(upcall);
    } catch (ProtocolException e) {
      worker.brokeProtocol(String.valueOf(e.getMessage()));
      return;
    } catch (IOException | RuntimeException | Error e) {
      // The caller learns of this from the host, whatever the worker would make of it.
      MediaException cause =
          e instanceof MediaException typed
              ? typed
              : e instanceof OutOfMemoryError
                  ? Resilient.jobFailure(e)
                  : new MediaException(
                      MediaException.Kind.IO,
                      Objects.requireNonNullElse(e.getMessage(), e.toString()),
                      e);
      fail(cause);
      answer = new Message.Failure(cause.kind(), "the host could not go on");
    }
    synchronized (this) {
      serving = false;
      if (isProgress(upcall, answer)) {
        workerClock.noteProgress();
      }
      if (!closed) {
        worker.send(id, answer);
      }
    }
    ByteTransfers.release(answer);
  }

  private boolean isProgress(Message.Upcall upcall, Message.Reply answer) {
    return switch (upcall) {
      case Message.ReadBytes read ->
          (answer instanceof Message.SharedData
                  || (answer instanceof Message.Data(Bytes data) && !data.isEmpty()))
              && visited.isNew(read.positionBytes(), false);
      case Message.WriteBytes write ->
          answer instanceof Message.Done
              && write.lengthBytes() > 0
              && visited.isNew(write.positionBytes(), true);
      case Message.Spool unused -> answer instanceof Message.Size;
    };
  }

  /** Waiting for the application, or for its source, is no stall of the worker's. */
  synchronized boolean isStalledAfter(Duration elapsed, Duration limit) {
    return workerClock.tick(!awaited.isEmpty() && (!serving || closed), elapsed, limit);
  }

  synchronized boolean isStarvedAfter(Duration elapsed, Duration limit) {
    OptionalLong received = bytes == null ? OptionalLong.empty() : bytes.receivedBytes();
    if (received.isPresent() && received.getAsLong() != receivedBytes) {
      receivedBytes = received.getAsLong();
      sourceClock.noteProgress();
    }
    return sourceClock.tick(received.isPresent() && serving && !closed, elapsed, limit);
  }

  /**
   * Fails all that waits, with the first cause given. The replies are still due, and are dropped as
   * they come. Safe to repeat.
   */
  void fail(MediaException cause) {
    List<CompletableFuture<Message.Reply>> waiting = new ArrayList<>();
    MediaException first;
    synchronized (this) {
      if (failure != null && worker.whyAbandoned() == null) {
        return;
      }
      first = Objects.requireNonNullElse(failure, cause);
      CompletableFuture<Message.Reply> inHand = completing;
      if (inHand != null && !worker.isAlive()) {
        waiting.add(inHand);
      }
      waiting.addAll(awaited);
      failure = first;
    }
    try {
      for (CompletableFuture<Message.Reply> future : waiting) {
        future.completeExceptionally(first);
      }
    } catch (Error e) {
      worker.abandon(e);
      throw e;
    }
  }

  /** Ends the session without waiting for the worker. Calls in progress fail as cancelled. */
  @Override
  public void close() {
    fail(new MediaException(MediaException.Kind.CANCELLED, "the job was closed"));
    synchronized (this) {
      if (!closed) {
        closed = true;
        awaited.add(new CompletableFuture<>());
        worker.send(id, Message.Command.CLOSE);
      }
    }
  }
}
