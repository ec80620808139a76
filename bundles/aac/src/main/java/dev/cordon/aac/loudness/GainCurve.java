package dev.cordon.aac.loudness;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A gain that runs in straight lines between points in time, which count samples from the present
 * frame.
 */
final class GainCurve {
  private record Point(long time, double gain) {}

  private final Deque<Point> ahead = new ArrayDeque<>();
  private @Nullable Point last;
  private long now;

  static double ofDecibels(double decibels) {
    return Math.pow(10, decibels / 20);
  }

  /**
   * Adds a point, unless a later one is there. Before the first point, the gain is that point's.
   */
  void add(int time, double decibels) {
    Point point = new Point(now + time, ofDecibels(decibels));
    if (last == null) {
      last = new Point(now - 1, point.gain);
    }
    if (point.time > (ahead.isEmpty() ? last : ahead.getLast()).time) {
      ahead.add(point);
    }
  }

  /** Multiplies one channel of a frame, and moves on to the next frame. */
  void apply(float[] samples, int channel, int channelCount) {
    Point from = last;
    if (from == null) {
      return;
    }
    for (int at = channel; at < samples.length; at += channelCount, now++) {
      while (!ahead.isEmpty() && ahead.getFirst().time <= now) {
        from = ahead.removeFirst();
      }
      Point to = ahead.peekFirst();
      samples[at] *=
          (float)
              (to == null
                  ? from.gain
                  : from.gain + (to.gain - from.gain) * (now - from.time) / (to.time - from.time));
    }
    // A gain that was held must not start to move in the past.
    last = ahead.isEmpty() ? new Point(now - 1, from.gain) : from;
  }
}
