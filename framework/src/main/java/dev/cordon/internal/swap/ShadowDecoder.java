package dev.cordon.internal.swap;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Frame;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A decoder that is to take a stream over. From the next key frame on it decodes beside the one
 * that has the stream, and it takes over only once their frames agree. So an open GOP, a header
 * that was sent long ago, or a key frame that is none, can't spoil a frame.
 */
final class ShadowDecoder {
  private static final int MATCHES_NEEDED = 8;
  private static final int MAX_MISMATCHES = 64;
  private static final int MAX_FRAMES_BEHIND = 4096;

  /** A shadow that is further behind would make a pause that shows. */
  private static final long MAX_LAG_NS = 10_000_000;

  /** After this many frames, a shadow that is still behind won't catch up by itself. */
  private static final int PATIENCE_FRAMES = 30;

  enum Outcome {
    FOLLOWING,
    READY,
    HOPELESS
  }

  private record Expected(FrameFingerprint fingerprint, long deliveredNs) {}

  private final DecoderFeed feed;
  private final LongSupplier clockNs;
  private final Deque<Expected> expected = new ArrayDeque<>();
  private long start = Long.MAX_VALUE;
  private @Nullable FrameFingerprint lastDelivered;
  private int matches;
  private int mismatches;
  private boolean warm;

  ShadowDecoder(DecoderFeed feed, LongSupplier clockNs) {
    this.clockNs = clockNs;
    this.feed = feed;
    feed.decoder().setMuted(true);
  }

  DecoderFeed feed() {
    return feed;
  }

  /** Returns the last frame that the application has. Call this when it is {@code READY}. */
  FrameFingerprint lastDelivered() {
    return requireNonNull(lastDelivered);
  }

  /** Returns whether it has yet to decode some frames that the application has. */
  boolean isBehind() {
    return !expected.isEmpty();
  }

  void delivered(Frame frame, InputLog log) {
    if (log.hasReached(start)) {
      lastDelivered = FrameFingerprint.of(frame);
      expected.add(new Expected(lastDelivered, clockNs.getAsLong()));
    }
  }

  Outcome follow(InputLog log) {
    if (start == Long.MAX_VALUE) {
      start = log.nextStart().orElse(Long.MAX_VALUE);
      feed.startAt(start);
    }
    if (feed.channel().failure() != null
        || !log.holdsFrom(feed.position())
        || mismatches > MAX_MISMATCHES
        || expected.size() > MAX_FRAMES_BEHIND) {
      return Outcome.HOPELESS;
    }
    feed.feed(log);
    compare();
    if (matches < MATCHES_NEEDED) {
      return Outcome.FOLLOWING;
    }
    if (expected.isEmpty()
        || clockNs.getAsLong() - expected.getFirst().deliveredNs < MAX_LAG_NS
        || (warm && matches >= PATIENCE_FRAMES)) {
      return Outcome.READY;
    }
    if (matches >= PATIENCE_FRAMES) {
      tryAgainWarm();
    }
    return Outcome.FOLLOWING;
  }

  private void compare() {
    for (Frame frame = feed.peek(); frame != null && !expected.isEmpty(); frame = feed.peek()) {
      FrameFingerprint wanted = expected.getFirst().fingerprint;
      if (frame.timeUs() == wanted.timeUs() && FrameFingerprint.of(frame).equals(wanted)) {
        matches++;
      } else {
        matches = 0;
        mismatches++;
      }
      if (frame.timeUs() >= wanted.timeUs()) {
        expected.removeFirst();
      }
      if (frame.timeUs() <= wanted.timeUs()) {
        feed.drop();
      }
    }
  }

  /** A new worker's first frames are slow. At the next key frame it starts level. */
  private void tryAgainWarm() {
    warm = true;
    feed.rewind();
    expected.clear();
    start = Long.MAX_VALUE;
    matches = 0;
  }
}
