package dev.cordon.session;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Work;
import dev.cordon.registry.Installation;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.sandbox.wire.Step;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A decoder's channel, whose stream outlives the decoder. It moves to a better one through a {@link
 * Shadow}. If a vendor's fails or is removed, the next one is given the {@link StreamLog} from the
 * last key frame, and must {@link CatchUp}.
 */
final class MovingChannel implements CodecChannel {
  /** A built-in decoder's stream is never replayed. It keeps only what is on its way. */
  private static final long BUILT_IN_LOG_BYTES = 4 << 20;

  /** Lossy sound depends on all that came before, so a second decoder never quite agrees. */
  private static final Set<String> MOVABLE_SOUND =
      Set.of(
          MediaTypes.AUDIO_RAW,
          MediaTypes.AUDIO_FLAC,
          MediaTypes.AUDIO_G711_ALAW,
          MediaTypes.AUDIO_G711_MLAW);

  private final Object monitor;
  private final Backend backend;
  private final CodecOpener opener;
  private final Warnings warnings;
  private final Succession succession;
  private final StreamLog log;
  private Leg current;
  private @Nullable Shadow shadow;
  private @Nullable CatchUp catchUp;

  /** The last frame that the application was given, or else its mark, if a replay may need it. */
  private @Nullable Frame lastFrame;

  private @Nullable FrameMark lastMark;

  /** While this is set, {@link #current} is closed. */
  private boolean recovering;

  private @Nullable MediaException failure;

  MovingChannel(
      Object monitor,
      Backend backend,
      CodecOpener opener,
      Installation installation,
      OpenCodec first,
      Warnings warnings) {
    this.monitor = monitor;
    this.backend = backend;
    this.opener = opener;
    this.warnings = warnings;
    this.succession = new Succession(monitor, backend, opener, installation);
    this.log = new StreamLog(!opener.format().isAudio());
    this.current = new Leg(monitor, first, warnings);
    current.startAt(0);
  }

  InstalledCodec info() {
    return current.info();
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
    return failure == null && !recovering && current.position() == log.end();
  }

  @Override
  public void check() {
    if (failure == null && !recovering) {
      advance();
    }
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void submit(Step step) {
    if (step instanceof Step.Input(Work item)) {
      opener.noteInput(item);
    }
    log.add(step);
    if (!recovering) {
      current.feed(log);
      log.trim(
          current.position(),
          shadow == null ? Long.MAX_VALUE : shadow.leg().position(),
          current.info().isBuiltIn() && shadow == null
              ? BUILT_IN_LOG_BYTES
              : backend.replayBytes());
    }
  }

  @Override
  public @Nullable Work peek() {
    check();
    return recovering || catchUp != null ? null : current.peek();
  }

  @Override
  public Work take() {
    Frame frame = (Frame) current.channel().take();
    log.delivered(frame.timeUs());
    forgetLast();
    lastFrame = current.info().isBuiltIn() ? null : frame.retain();
    if (shadow != null) {
      shadow.delivered(frame, log);
    }
    return frame;
  }

  private void advance() {
    if (succession.hasNews()) {
      reconsider();
    }
    if (shadow != null && !recovering) {
      follow(shadow);
    }
    if (recovering) {
      return;
    }
    current.feed(log);
    if (catchUp != null) {
      skipDelivered(catchUp);
    }
    MediaException cause = current.channel().failure();
    if (cause != null) {
      opener.report(current.info(), current.worker(), cause);
      succession.passOver(current.info());
      if (current.info().isBuiltIn()
          || cause.kind() == MediaException.Kind.CANCELLED
          || !recover("failed (" + cause.getMessage() + ")", cause)) {
        giveUp(cause);
      }
    }
  }

  private void reconsider() {
    if (!current.info().isBuiltIn()
        && succession.isGone(current.info())
        && recover(
            "was taken away",
            MediaException.unsupported(
                current.info().name()
                    + " was taken away, and no other decoder takes the stream; install one"))) {
      return;
    }
    List<InstalledCodec> better = succession.betterThan(current.info());
    if (shadow != null && !better.isEmpty() && better.getFirst().runsLike(shadow.leg().info())) {
      return;
    }
    dropShadow();
    if (!better.isEmpty()
        && (opener.format().isVideo() || MOVABLE_SOUND.contains(opener.format().type()))) {
      succession.open(
          better,
          opened ->
              shadow =
                  opened.map(codec -> new Shadow(new Leg(monitor, codec, warnings))).orElse(null));
    }
  }

  private void follow(Shadow follower) {
    switch (follower.follow(log)) {
      case FOLLOWING -> {}
      case READY -> {
        forgetLast();
        lastMark = follower.lastDelivered();
        catchUp = follower.isBehind() ? new CatchUp(lastMark, log.latestTimeUs()) : null;
        handOver(follower.leg());
      }
      case HOPELESS -> {
        MediaException cause = follower.leg().channel().failure();
        if (cause != null) {
          opener.report(follower.leg().info(), follower.leg().worker(), cause);
        }
        succession.passOver(follower.leg().info());
        dropShadow();
      }
    }
  }

  private void handOver(Leg next) {
    backend.observer().moved(current.info(), next.info());
    current.channel().close();
    current = next;
    shadow = null;
    next.channel().setMuted(catchUp != null);
    monitor.notifyAll();
  }

  /** Starts a replay on the next decoder, or returns false if there can be none. */
  private boolean recover(String what, MediaException ifNoneOpens) {
    List<InstalledCodec> candidates = succession.candidates();
    if (candidates.isEmpty() || log.replayStart().isEmpty()) {
      return false;
    }
    FrameMark last = lastFrame == null ? lastMark : FrameMark.of(lastFrame);
    forgetLast();
    lastMark = last;
    catchUp = last == null ? null : new CatchUp(last, log.latestTimeUs());
    dropShadow();
    current.channel().close();
    recovering = true;
    String lost = current.info().name() + " " + current.info().bundleVersion() + " " + what;
    succession.open(
        candidates,
        opened ->
            opened.ifPresentOrElse(codec -> resume(codec, lost), () -> failure = ifNoneOpens));
    return true;
  }

  private void resume(OpenCodec codec, String lost) {
    current = new Leg(monitor, codec, warnings);
    current.channel().setMuted(catchUp != null);
    current.startAt(log.replayStart().orElseThrow());
    current.feed(log);
    recovering = false;
    String message = lost + ", and the stream carried on with " + codec.info().name();
    warnings.add(message);
    backend.observer().recovered(codec.info(), message);
  }

  private void skipDelivered(CatchUp progress) {
    CatchUp.Outcome outcome = progress.skip(current);
    if (outcome == CatchUp.Outcome.LEVEL_BUT_DIFFERENT && opener.format().isVideo()) {
      warnings.add(
          current.info().name()
              + " decodes the stream differently from the decoder before it; pictures may be flawed"
              + " until the next key frame");
    }
    if (outcome != CatchUp.Outcome.BEHIND) {
      catchUp = null;
      current.channel().setMuted(false);
    }
    // Dropping frames has made room.
    current.feed(log);
  }

  private void giveUp(MediaException cause) {
    dropShadow();
    failure =
        current.info().isBuiltIn()
                || succession.candidates().isEmpty()
                || log.replayStart().isPresent()
            ? cause
            : new MediaException(
                cause.kind(),
                cause.getMessage()
                    + ". Its last key frame lay too far back for another decoder to take over;"
                    + " raise the setting replay-mib",
                cause.getCause());
  }

  @Override
  public void flush() {
    check();
    log.clear();
    forgetLast();
    catchUp = null;
    if (recovering) {
      return;
    }
    // What follows a flush depends on nothing before it, so any decoder can take it.
    if (shadow != null && shadow.leg().channel().failure() == null) {
      handOver(shadow.leg());
    } else if (shadow != null) {
      dropShadow();
    }
    current.rewind();
    current.channel().setMuted(false);
    current.startAt(log.end());
  }

  private void dropShadow() {
    succession.cancel();
    if (shadow != null) {
      shadow.leg().channel().close();
      shadow = null;
    }
  }

  private void forgetLast() {
    if (lastFrame != null) {
      lastFrame.close();
    }
    lastFrame = null;
    lastMark = null;
  }

  @Override
  public void close() {
    dropShadow();
    forgetLast();
    log.clear();
    if (!recovering) {
      current.channel().close();
    }
  }
}
