package dev.cordon.internal.swap;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.CodecChannel;
import dev.cordon.internal.codec.CodecLock;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.codec.Warnings;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A decoder's channel, whose stream outlives the decoder. It wraps plain channels, and moves
 * packets and frames between them as its {@link SwapMachine} decides. A better decoder first runs
 * as a {@link ShadowDecoder}. After a failure, the next one is given the {@link InputLog} from the
 * last key frame, and must {@link CatchUp}.
 */
public final class SwappingChannel implements CodecChannel {
  /** A built-in decoder's stream is never replayed. It keeps only what is on its way. */
  private static final long BUILT_IN_LOG_BYTES = 4 << 20;

  private final Decoders decoders;
  private final CodecLock lock;
  private final Warnings warnings;
  private final StreamObserver observer;
  private final SwapMachine machine;
  private final InputLog log;
  private final LastFrame last = new LastFrame();
  private DecoderFeed current;
  private @Nullable ShadowDecoder shadow;
  private @Nullable CatchUp catchUp;

  /** Counts openings, so that one which is no longer wanted is known when it ends. */
  private int opening;

  SwappingChannel(
      Decoders decoders,
      Decoder first,
      Installation among,
      CodecLock lock,
      Warnings warnings,
      StreamObserver observer) {
    this.decoders = decoders;
    this.lock = lock;
    this.warnings = warnings;
    this.observer = observer;
    this.machine = new SwapMachine(decoders.format(), first.info(), among, decoders::candidates);
    this.log = new InputLog(!decoders.format().isAudio());
    this.current = new DecoderFeed(first);
    current.startAt(0);
  }

  /** Returns the decoder that has the stream, or had it last. */
  public InstalledCodec info() {
    return current.decoder().info();
  }

  @Override
  public BlockPool blockPool() {
    return current.channel().blockPool();
  }

  @Override
  public boolean hasRoom() {
    return isFed() && current.channel().hasRoom();
  }

  @Override
  public boolean isIdle() {
    return isFed() && current.channel().isIdle();
  }

  private boolean isFed() {
    return machine.isRunning() && current.position() == log.end();
  }

  @Override
  public @Nullable MediaException failure() {
    return machine.state() instanceof SwapMachine.Failed(MediaException cause) ? cause : null;
  }

  @Override
  public @Nullable Work peek() {
    return machine.isRunning() && catchUp == null ? current.peek() : null;
  }

  @Override
  public void submit(Step step) {
    if (step instanceof Step.Input(Work item)) {
      decoders.noteInput(item);
    }
    log.add(step);
    if (machine.isRunning()) {
      current.feed(log);
      log.trim(
          current.position(),
          shadow == null ? Long.MAX_VALUE : shadow.feed().position(),
          info().isBuiltIn() && shadow == null ? BUILT_IN_LOG_BYTES : decoders.replayBytes());
    }
  }

  @Override
  public Work take() {
    Frame frame = (Frame) current.channel().take();
    log.delivered(frame.timeUs());
    if (info().isBuiltIn()) {
      last.forget();
    } else {
      last.keep(frame);
    }
    if (shadow != null) {
      shadow.delivered(frame, log);
    }
    return frame;
  }

  @Override
  public void advance() {
    Installation now = decoders.installation();
    if (machine.isRunning() && !now.equals(machine.installation())) {
      perform(machine.bundlesChanged(now, log.replayStart().isPresent()));
    }
    if (shadow != null) {
      follow(shadow);
    }
    if (!machine.isRunning()) {
      return;
    }
    current.feed(log);
    if (catchUp != null) {
      skipDelivered(catchUp);
    }
    MediaException cause = current.channel().failure();
    if (cause != null) {
      current.decoder().reportFailure(cause);
      perform(machine.decoderFailed(cause, log.replayStart().isPresent()));
    }
  }

  private void perform(SwapMachine.Action action) {
    switch (action) {
      case SwapMachine.Continue() -> {}
      case SwapMachine.DropShadow() -> dropShadow();
      case SwapMachine.OpenShadow(List<InstalledCodec> candidates) -> open(candidates);
      case SwapMachine.Replay(List<InstalledCodec> candidates) -> {
        catchUpTo(last.fingerprint());
        current.close();
        open(candidates);
      }
    }
  }

  private void open(List<InstalledCodec> candidates) {
    dropShadow();
    int own = opening;
    decoders.open(candidates, machine.installation(), next -> lock.run(() -> opened(own, next)));
  }

  private void opened(int own, Optional<Decoder> next) {
    if (own != opening) {
      next.ifPresent(unwanted -> unwanted.channel().close());
      return;
    }
    if (next.isEmpty()) {
      machine.noneOpened();
    } else if (machine.state() instanceof SwapMachine.Recovering recovering) {
      replayOn(next.get(), recovering.reason());
    } else {
      machine.opened(next.get().info());
      shadow = new ShadowDecoder(new DecoderFeed(next.get()), decoders::nowNs);
    }
    lock.signalChange();
  }

  private void replayOn(Decoder next, String reason) {
    machine.opened(next.info());
    next.setMuted(catchUp != null);
    current = new DecoderFeed(next);
    current.startAt(log.replayStart().orElseThrow());
    current.feed(log);
    String message = reason + ", and the stream carried on with " + next.info().name();
    warnings.add(message);
    observer.recovered(next.info(), message);
  }

  private void follow(ShadowDecoder follower) {
    switch (follower.follow(log)) {
      case FOLLOWING -> {}
      case READY -> {
        catchUpTo(follower.lastDelivered());
        catchUp = follower.isBehind() ? catchUp : null;
        handOver(follower.feed());
      }
      case HOPELESS -> giveUp(follower.feed());
    }
  }

  private void giveUp(DecoderFeed follower) {
    MediaException cause = follower.channel().failure();
    if (cause != null) {
      follower.decoder().reportFailure(cause);
    }
    perform(machine.shadowGaveUp());
  }

  private void handOver(DecoderFeed next) {
    machine.shadowTookOver();
    observer.moved(info(), next.decoder().info());
    current.close();
    current = next;
    shadow = null;
    next.decoder().setMuted(catchUp != null);
    lock.signalChange();
  }

  private void catchUpTo(@Nullable FrameFingerprint delivered) {
    last.set(delivered);
    catchUp = delivered == null ? null : new CatchUp(delivered, log.latestTimeUs());
  }

  private void skipDelivered(CatchUp progress) {
    CatchUp.Outcome outcome = progress.skip(current);
    if (outcome == CatchUp.Outcome.LEVEL_BUT_DIFFERENT && decoders.format().isVideo()) {
      warnings.add(
          info().name()
              + " decodes the stream differently from the decoder before it; pictures may be flawed"
              + " until the next key frame");
    }
    if (outcome != CatchUp.Outcome.BEHIND) {
      catchUp = null;
      current.decoder().setMuted(false);
    }
    // Dropping frames has made room.
    current.feed(log);
  }

  @Override
  public void flush() {
    log.clear();
    catchUpTo(null);
    if (!machine.isRunning()) {
      return;
    }
    // What follows a flush depends on nothing before it, so any decoder can take it.
    if (shadow != null && shadow.feed().channel().failure() == null) {
      handOver(shadow.feed());
    } else if (shadow != null) {
      giveUp(shadow.feed());
    }
    current.rewind();
    current.decoder().setMuted(false);
    current.startAt(log.end());
  }

  private void dropShadow() {
    opening++;
    if (shadow != null) {
      shadow.feed().close();
      shadow = null;
    }
  }

  @Override
  public void close() {
    dropShadow();
    last.forget();
    log.clear();
    current.close();
  }
}
