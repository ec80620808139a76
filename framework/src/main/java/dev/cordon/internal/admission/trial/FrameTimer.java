package dev.cordon.internal.admission.trial;

import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/** Times a codec's frames as Android's tests do: by the mean frame time of a moving second. */
final class FrameTimer {
  private static final long SECOND_NS = 1_000_000_000;
  private static final long WARM_UP_NS = 400_000_000;
  private static final long RUN_NS = 1_500_000_000;
  private static final int MIN_FRAMES = 8;

  /**
   * Frames a second.
   *
   * @param achievable the rate of the slowest second but for one in twenty
   */
  record Rate(double achievable, double mean) {}

  private final List<Long> timesNs = new ArrayList<>();
  private OptionalLong firstNs = OptionalLong.empty();

  /** Notes a frame, and returns whether more are wanted. */
  boolean tick(long nowNs) {
    firstNs = firstNs.isEmpty() ? OptionalLong.of(nowNs) : firstNs;
    if (nowNs - firstNs.getAsLong() >= WARM_UP_NS) {
      timesNs.add(nowNs);
    }
    return timesNs.size() < MIN_FRAMES || nowNs - timesNs.getFirst() < RUN_NS;
  }

  Rate rate() {
    List<Double> rates = new ArrayList<>();
    for (int last = 1, first = 0; last < timesNs.size(); last++) {
      while (timesNs.get(last) - timesNs.get(first + 1) >= SECOND_NS) {
        first++;
      }
      if (timesNs.get(last) - timesNs.get(first) >= SECOND_NS) {
        rates.add(between(first, last));
      }
    }
    if (rates.isEmpty()) {
      throw MediaException.malformed("it gave too few frames to be timed");
    }
    Collections.sort(rates);
    return new Rate(rates.get(rates.size() / 20), between(0, timesNs.size() - 1));
  }

  private double between(int first, int last) {
    return (double) (last - first) * SECOND_NS / (timesNs.get(last) - timesNs.get(first));
  }
}
