package dev.cordon.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.CodecChannel;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** A decoder of {@link FakeVideo} and its channel. It works or fails only when a test says so. */
final class ScriptedDecoder implements Decoder, CodecChannel {
  private static final int QUEUE_ITEMS = 4;

  final List<MediaException> reported = new ArrayList<>();
  MediaFormat parameters = MediaFormat.EMPTY;
  boolean decodesWrongly;
  boolean muted;
  boolean closed;

  private final InstalledCodec info;
  private final FakeVideo video;
  private final Queue<Step> unfinished = new ArrayDeque<>();
  private final Queue<Frame> reordering =
      new PriorityQueue<>(Comparator.comparingLong(Frame::timeUs));
  private final Queue<Frame> ready = new ArrayDeque<>();
  private final Set<Long> decoded = new HashSet<>();
  private boolean hasHeader;
  private MediaException failure;

  ScriptedDecoder(InstalledCodec info, FakeVideo video) {
    this.info = info;
    this.video = video;
  }

  /** Does one step, if there is one and room for its output. */
  void work() {
    if (failure != null || unfinished.isEmpty() || ready.size() >= QUEUE_ITEMS) {
      return;
    }
    switch (unfinished.remove()) {
      case Step.Input(Work item) -> decode((Packet) item);
      case Step.Parameters(MediaFormat changed) -> parameters = parameters.with(changed);
      case Step.Drain() -> emitAllBut(0);
    }
  }

  private void decode(Packet packet) {
    hasHeader |= packet.extras().has(Keys.CSD_0);
    boolean isRight =
        hasHeader && !decodesWrongly && decoded.containsAll(video.referencesOf(packet.timeUs()));
    decoded.add(packet.timeUs());
    reordering.add(video.frame(packet.timeUs(), isRight));
    emitAllBut(1);
  }

  private void emitAllBut(int heldCount) {
    while (reordering.size() > heldCount) {
      ready.add(reordering.remove());
    }
  }

  void fail(MediaException.Kind kind) {
    failure = new MediaException(kind, "it broke");
  }

  @Override
  public InstalledCodec info() {
    return info;
  }

  @Override
  public CodecChannel channel() {
    return this;
  }

  @Override
  public void setMuted(boolean muted) {
    this.muted = muted;
  }

  @Override
  public void reportFailure(MediaException cause) {
    reported.add(cause);
  }

  @Override
  public BlockPool blockPool() {
    throw new UnsupportedOperationException("a decoder takes no frames");
  }

  @Override
  public boolean hasRoom() {
    return failure == null && unfinished.size() < QUEUE_ITEMS;
  }

  @Override
  public boolean isIdle() {
    return failure == null && unfinished.isEmpty() && ready.isEmpty();
  }

  @Override
  public MediaException failure() {
    return ready.isEmpty() ? failure : null;
  }

  @Override
  public Work peek() {
    return ready.peek();
  }

  @Override
  public void submit(Step step) {
    assertThat(closed).as("a closed decoder is fed").isFalse();
    unfinished.add(step);
  }

  @Override
  public Work take() {
    return ready.remove();
  }

  @Override
  public void flush() {
    emitAllBut(0);
    ready.forEach(Frame::close);
    ready.clear();
    unfinished.clear();
    decoded.clear();
  }

  @Override
  public void close() {
    assertThat(closed).as("a decoder is closed twice").isFalse();
    closed = true;
    flush();
  }
}
