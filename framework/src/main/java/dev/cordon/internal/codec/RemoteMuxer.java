package dev.cordon.internal.codec;

import dev.cordon.MediaMuxer;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.WireLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A muxer in a worker. Packets gather into a batch while the last batch is written. */
public final class RemoteMuxer implements MediaMuxer {
  private static final Key<Integer> ENDS_SEGMENT = new Key<>("engine.ends-segment", Integer.class);

  /**
   * Has the built-in muxer of MPEG-TS end a segment. Its write returns when the destination has all
   * bytes of that.
   */
  public static final Packet END_OF_SEGMENT =
      Packet.of(Bytes.EMPTY, 0, 0).withExtras(MediaFormat.EMPTY.with(ENDS_SEGMENT, 1));

  /** An encoder gives packets in bursts. A message for each would wake four threads. */
  private static final long BURST_NS = 5_000_000;

  private final String name;
  private final DestinationServer draft;
  private final CodecLock lock = new CodecLock();
  private final Session session;
  private final Contents contents;
  private final Consumer<AutoCloseable> onClose;
  private final List<Packet> batch = new ArrayList<>();
  private long batchBytes;
  private long lastSentNs = System.nanoTime() - BURST_NS;
  private CompletableFuture<Message.Reply> lastRequest =
      CompletableFuture.completedFuture(new Message.Done());

  /** Takes over the draft. */
  public RemoteMuxer(
      String name,
      DestinationServer draft,
      Contents contents,
      Worker worker,
      Consumer<AutoCloseable> onClose) {
    this.name = name;
    this.draft = draft;
    this.contents = contents;
    this.session = worker.openSession(draft);
    this.onClose = onClose;
  }

  public void open() {
    lock.run(
        () -> {
          send(new Message.OpenMuxer(contents, draft.isSeekable()));
          awaitLast();
        });
  }

  @Override
  public void write(Packet packet) {
    Objects.checkIndex(packet.track(), contents.tracks().size());
    lock.run(() -> add(packet));
  }

  private void add(Packet packet) {
    batch.add(packet);
    batchBytes += packet.sizeBytes();
    if (packet.extras().has(ENDS_SEGMENT)) {
      sendBatch();
      awaitLast();
    } else if ((lastRequest.isDone() && System.nanoTime() - lastSentNs >= BURST_NS)
        || batch.size() >= WireLimits.BATCH_ITEMS
        || batchBytes >= WireLimits.BATCH_BYTES) {
      sendBatch();
    }
  }

  @Override
  public void finish() {
    lock.run(this::complete);
  }

  private void complete() {
    sendBatch();
    send(Message.Command.FINISH);
    awaitLast();
    draft.commit();
    close();
  }

  private void sendBatch() {
    send(new Message.Mux(List.copyOf(batch)));
    batch.clear();
    batchBytes = 0;
    lastSentNs = System.nanoTime();
  }

  private void send(Message.Request request) {
    awaitLast();
    lastRequest = Failures.naming(name, () -> session.send(request));
  }

  private void awaitLast() {
    Failures.naming(name, () -> session.await(lastRequest, Message.Done.class));
  }

  @Override
  public void close() {
    session.close();
    draft.close();
    onClose.accept(this);
  }
}
