package dev.cordon.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.Step;
import dev.cordon.sandbox.wire.WireLimits;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The channel to one codec in one worker.
 *
 * <p>Two exchanges may be on their way, so that the worker has the next while the host reads the
 * last. Steps that come meanwhile gather into one batch: a lone packet crosses at once, and a flood
 * of small ones crosses in few messages. No exchange is sent while the application has enough
 * output waiting.
 */
public final class WorkerChannel implements CodecChannel {
  private static final int MAX_EXCHANGES = 2;
  private static final int MIN_QUEUED_ITEMS = 3;
  private static final int MAX_QUEUED_ITEMS = 2 * WireLimits.BATCH_ITEMS;
  private static final long MAX_QUEUED_BYTES = 2L * WireLimits.BATCH_BYTES;
  private static final long MAX_QUEUED_PACKET_BYTES = 2L * WireLimits.PACKET_BATCH_BYTES;

  private final CodecLock lock;
  private final Session session;
  private final Class<? extends Work> outputType;
  private final Warnings warnings;
  private final Consumer<MediaException> onFailure;
  private final Runnable onClose;
  private final Queue<Step> unsent = new ArrayDeque<>();

  /** The size of each step that the worker has not finished, sent or not. */
  private final Queue<Long> unfinishedSizes = new ArrayDeque<>();

  private final Queue<Work> ready = new ArrayDeque<>();
  private final Queue<Long> readySizes = new ArrayDeque<>();
  private long unfinishedBytes;
  private long readyBytes;
  private long maxInputBytes = MAX_QUEUED_BYTES;
  private int exchanges;

  /** Counts flushes, so that a reply from before one is known for stale. */
  private int generation;

  private @Nullable MediaException failure;
  private boolean muted;

  /** Set if a reply was taken in only in part, so that the queues can't be trusted. */
  private volatile boolean isTorn;

  public WorkerChannel(
      CodecLock lock,
      Session session,
      Class<? extends Work> outputType,
      Warnings warnings,
      Consumer<MediaException> onFailure,
      Runnable onClose) {
    this.lock = lock;
    this.session = session;
    this.outputType = outputType;
    this.warnings = warnings;
    this.onFailure = onFailure;
    this.onClose = onClose;
  }

  /** A muted codec decodes what another has already, so its complaints are of no consequence. */
  public void setMuted(boolean muted) {
    this.muted = muted;
  }

  @Override
  public BlockPool blockPool() {
    return session.worker().blockPool();
  }

  @Override
  public boolean hasRoom() {
    return failure == null && !isFull(unfinishedSizes.size(), unfinishedBytes, maxInputBytes);
  }

  @Override
  public boolean isIdle() {
    return failure == null && unfinishedSizes.isEmpty() && ready.isEmpty();
  }

  @Override
  public @Nullable MediaException failure() {
    if (!ready.isEmpty() && !isTorn) {
      return null;
    }
    return failure != null ? failure : session.worker().whyAbandoned();
  }

  @Override
  public void submit(Step step) {
    if (step instanceof Step.Input(Packet unused)) {
      maxInputBytes = MAX_QUEUED_PACKET_BYTES;
    }
    unsent.add(step);
    long sizeBytes = sizeBytes(step);
    unfinishedSizes.add(sizeBytes);
    unfinishedBytes += sizeBytes;
    send();
  }

  @Override
  public @Nullable Work peek() {
    return ready.peek();
  }

  @Override
  public Work take() {
    Work item = ready.remove();
    readyBytes -= readySizes.remove();
    send();
    return item;
  }

  private static boolean isFull(int count, long sizeBytes, long maxBytes) {
    return count >= MAX_QUEUED_ITEMS || (count >= MIN_QUEUED_ITEMS && sizeBytes >= maxBytes);
  }

  private static long sizeBytes(Step step) {
    return step instanceof Step.Input(Work item) ? HeapEstimates.of(item) : 0;
  }

  private void send() {
    while (failure == null
        && exchanges < MAX_EXCHANGES
        && !unfinishedSizes.isEmpty()
        && !isFull(ready.size(), readyBytes, MAX_QUEUED_BYTES)) {
      List<Step> batch = List.copyOf(unsent);
      unsent.clear();
      exchanges++;
      request(new Message.Exchange(batch));
      batch.forEach(Step::release);
    }
  }

  private void request(Message.Request request) {
    int sentIn = generation;
    try {
      var unused =
          session
              .send(request)
              .whenComplete(
                  (reply, error) -> {
                    try {
                      lock.run(() -> arrived(request, sentIn, reply, error));
                    } catch (RuntimeException | Error e) {
                      // The future would swallow it, and leave the codec waiting for ever.
                      session.worker().abandon(e);
                      isTorn = true;
                    }
                  });
    } catch (MediaException e) {
      fail(e);
    } catch (IllegalStateException frameRevoked) {
      fail(
          new MediaException(
              MediaException.Kind.CANCELLED,
              "a frame's sandbox was closed while the frame waited for this codec"));
    }
  }

  private void arrived(
      Message.Request request,
      int sentIn,
      Message.@Nullable Reply reply,
      @Nullable Throwable error) {

    try {
      if (reply == null) {
        fail((MediaException) requireNonNull(error));
      } else if (request instanceof Message.Exchange) {
        accept(session.expect(reply, Message.Output.class), sentIn == generation);
      } else {
        session.expect(reply, Message.Done.class);
      }
    } catch (MediaException e) {
      fail(e);
    }
    lock.signalChange();
  }

  private void accept(Message.Output output, boolean current) {
    if (!current) {
      output.items().forEach(WorkerChannel::release);
      return;
    }
    if (output.finishedSteps() < 0
        || output.finishedSteps() > unfinishedSizes.size() - unsent.size()) {
      throw session.violation("news of steps that it was never given");
    }
    MediaFormat weighed = MediaFormat.EMPTY;
    for (Work item : output.items()) {
      ready.add(session.expect(item, outputType));
      // The frames of one message share a format for as long as it stays the same.
      long sizeBytes =
          item instanceof Frame frame && frame.format().equals(weighed)
              ? item.sizeBytes()
              : HeapEstimates.of(item);
      weighed = item instanceof Frame frame ? frame.format() : weighed;
      readySizes.add(sizeBytes);
      readyBytes += sizeBytes;
    }
    for (int step = 0; step < output.finishedSteps(); step++) {
      unfinishedBytes -= unfinishedSizes.remove();
    }
    if (!muted) {
      warnings.addAll(output.warnings());
    }
    exchanges--;
    send();
  }

  private void fail(MediaException cause) {
    if (failure == null) {
      failure = cause;
      onFailure.accept(cause);
    }
  }

  @Override
  public void flush() {

    dropAll();
    request(Message.Command.FLUSH);
  }

  private void dropAll() {
    generation++;
    unsent.forEach(Step::release);
    unsent.clear();
    ready.forEach(WorkerChannel::release);
    ready.clear();
    readySizes.clear();
    unfinishedSizes.clear();
    unfinishedBytes = 0;
    readyBytes = 0;
    exchanges = 0;
  }

  private static void release(Work item) {
    if (item instanceof Frame frame) {
      frame.close();
    }
  }

  @Override
  public void close() {
    dropAll();
    onClose.run();
  }
}
