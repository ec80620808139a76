package dev.cordon.internal.job.read;

/**
 * The evenly spaced times at which a video is sampled, numbered from 0.
 *
 * @param count how many there are; {@link #UNTIL_THE_END} for as many as the video has room for
 */
record SampleTimes(long firstUs, double intervalUs, long count) {
  private static final long UNTIL_THE_END = Long.MAX_VALUE;

  /** A container's rounding can make a video this much longer than it is. */
  private static final long ROUNDING_US = 1000;

  static SampleTimes every(double intervalUs, long startUs) {
    return new SampleTimes(startUs, intervalUs, UNTIL_THE_END);
  }

  /** Returns the middles of equal parts. */
  static SampleTimes spread(int count, long startUs, long endUs) {
    double intervalUs = Math.max(0, (double) endUs - startUs) / count;
    return new SampleTimes(Math.round(startUs + intervalUs / 2), intervalUs, count);
  }

  long timeUs(long index) {
    return Math.round(firstUs + index * intervalUs);
  }

  /** Returns the first sample that is at or after a time, which may be past the last. */
  long indexFrom(long timeUs) {
    if (timeUs <= firstUs) {
      return 0;
    }
    long index =
        (long) Math.min((double) count, Math.floor(((double) timeUs - firstUs) / intervalUs));
    return index == count || timeUs(index) >= timeUs ? index : index + 1;
  }

  /** Returns whether a sample is taken of a video whose last frame has these times. */
  boolean isTaken(long index, long lastUs, long endUs) {
    if (count != UNTIL_THE_END) {
      return index < count;
    }
    return index == 0 || timeUs(index) <= lastUs || timeUs(index) < endUs - ROUNDING_US;
  }
}
