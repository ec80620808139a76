package dev.cordon.internal.job.plan;

import dev.cordon.media.AudioFrame;
import java.util.Optional;

/** The part of a file's timeline that a job keeps: from the start, and up to the end. */
public record TimeWindow(long startUs, long endUs) {
  public boolean isCut() {
    return startUs > 0 || endUs < Long.MAX_VALUE;
  }

  /** Returns the samples of a frame that lie within, as a frame for the caller to close. */
  public Optional<AudioFrame> partOf(AudioFrame frame) {
    int first = sampleAt(frame, startUs);
    int last = sampleAt(frame, endUs);
    return first < last ? Optional.of(frame.slice(first, last - first)) : Optional.empty();
  }

  private static int sampleAt(AudioFrame frame, long timeUs) {
    return Math.clamp(
        Math.round(((double) timeUs - frame.timeUs()) * frame.sampleRateHz() / 1e6),
        0,
        frame.sampleCount());
  }
}
