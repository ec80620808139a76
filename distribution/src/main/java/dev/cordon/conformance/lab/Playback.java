package dev.cordon.conformance.lab;

import dev.cordon.media.MediaFormat;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Takes a decoder's frames at a player's pace, and holds each one to its own deadline. An average
 * would let the easy frames make up for a stall.
 */
public final class Playback {
  /** How far the player is ahead of its screen, and so how late a frame may come. */
  private static final Duration BUFFER = Duration.ofMillis(100);

  /** The time, which a test can replace. */
  public interface Clock {
    long nowNs();

    void waitUntil(long timeNs);
  }

  private final Clock clock;
  private long originNs;
  private int frameCount;
  private int lateCount;
  private long worstDelayNs;
  private String worstFrame = "";

  public Playback(Clock clock) {
    this.clock = clock;
  }

  public static Playback inRealTime() {
    return new Playback(
        new Clock() {
          @Override
          public long nowNs() {
            return System.nanoTime();
          }

          @Override
          public void waitUntil(long timeNs) {
            while (timeNs - nowNs() > 0 && !Thread.currentThread().isInterrupted()) {
              LockSupport.parkNanos(timeNs - nowNs());
            }
          }
        });
  }

  /** Notes that a frame has come, and waits until the player has room for the next. */
  public void take(MediaFormat size, long timeUs) {
    long timeNs = TimeUnit.MICROSECONDS.toNanos(timeUs);
    if (frameCount == 0) {
      originNs = clock.nowNs() - timeNs;
    }
    long delayNs = clock.nowNs() - originNs - timeNs;
    if (delayNs > BUFFER.toNanos()) {
      lateCount++;
    }
    if (delayNs > worstDelayNs) {
      worstDelayNs = delayNs;
      worstFrame = "frame " + frameCount + ", of " + Lab.describe(size);
    }
    frameCount++;
    clock.waitUntil(originNs + timeNs);
  }

  /** Says how the frames came, and throws a {@link WrongOutputException} if any was late. */
  public String verdict() {
    long worstMs = TimeUnit.NANOSECONDS.toMillis(worstDelayNs);
    WrongOutputException.unless(
        lateCount == 0,
        "%s of %s frames are late, so it is too slow; the worst is %s, by %s ms"
            .formatted(lateCount, frameCount, worstFrame, worstMs - BUFFER.toMillis()));
    return "each is on time, with " + (BUFFER.toMillis() - worstMs) + " ms or more to spare";
  }
}
