package dev.cordon.internal.job.write;

import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import java.util.OptionalLong;

/** Gives the frames of one of a writer's tracks their times, from 0. */
final class WriteClock {
  /** Sound that overlaps by less than this has only a jittery clock. */
  private static final long JITTER_US = 100_000;

  /** Not rounded, so that lengths such as a thirtieth of a second add up. */
  private double endUs;

  private long lastUs;
  private OptionalLong offsetUs = OptionalLong.empty();
  private OptionalLong originUs = OptionalLong.empty();
  private boolean started;

  /** Returns where the track ends so far. */
  long endUs() {
    return Math.round(endUs);
  }

  /** Returns the time that the first frame came with, if it is one that counts. */
  OptionalLong originUs() {
    return originUs;
  }

  /** Adds something that follows the rest, and returns its time. */
  long append(double lengthUs) {
    offsetUs = OptionalLong.empty();
    return add(endUs, lengthUs);
  }

  /** Adds a frame that has a time of its own, and returns its time in the track. */
  long place(Frame frame, double lengthUs) {
    if (!started) {
      originUs = OptionalLong.of(frame.timeUs());
    }
    long earliestUs = frame instanceof VideoFrame ? lastUs + 1 : endUs() - JITTER_US;
    if (offsetUs.isEmpty() || frame.timeUs() + offsetUs.getAsLong() < earliestUs) {
      offsetUs = OptionalLong.of(endUs() - frame.timeUs());
    }
    return add((double) frame.timeUs() + offsetUs.getAsLong(), lengthUs);
  }

  private long add(double timeUs, double lengthUs) {
    started = true;
    lastUs = Math.round(timeUs);
    endUs = timeUs + lengthUs;
    return lastUs;
  }
}
