package dev.cordon.internal.codec;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Work;

/**
 * Measures how long a stream has played so far, whatever its header said. Gaps count, since a later
 * stage may fill them; and audio counts by its samples too, since its times may stand still.
 */
final class DurationMeter {
  // Doubles, because a worker's times may be anything, and must not overflow.
  private double firstUs = Double.POSITIVE_INFINITY;
  private double lastUs = Double.NEGATIVE_INFINITY;
  private double samplesUs;

  /** Adds an item, and returns the length with it. */
  long lengthUsWith(Work item) {
    if (item.timeUs() != Work.NO_TIME) {
      firstUs = Math.min(firstUs, (double) item.timeUs());
      lastUs = Math.max(lastUs, (double) item.timeUs());
    }
    if (item instanceof AudioFrame audio) {
      samplesUs += audio.sampleCount() * 1e6 / audio.sampleRateHz();
    }
    return (long) Math.max(lastUs - firstUs, samplesUs);
  }
}
