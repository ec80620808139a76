package dev.cordon.internal.job.plan;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Follows one stream past the multiples of HLS's segment length. All renditions have the same frame
 * times, so each starts its segments with the same frames.
 */
public final class SegmentGrid {
  private static final Duration USUAL_LENGTH = Duration.ofSeconds(6);

  /** A container may have rounded a frame's time down. */
  private static final long ROUNDING_US = 1_000;

  private final long lengthUs;
  private long current = -1;

  public SegmentGrid(TranscodeRequest request) {
    this.lengthUs = TimeUnit.MICROSECONDS.convert(request.segmentLength().orElse(USUAL_LENGTH));
  }

  /** Moves on to a frame, and returns whether that starts a segment after the first. */
  public boolean advanceTo(long timeUs) {
    long previous = current;
    current = Math.max(current, Math.max(0, timeUs + ROUNDING_US) / lengthUs);
    return previous >= 0 && current > previous;
  }
}
