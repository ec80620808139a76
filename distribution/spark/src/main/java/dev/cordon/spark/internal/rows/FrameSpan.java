package dev.cordon.spark.internal.rows;

import dev.cordon.FrameReader;
import dev.cordon.MediaExtractor;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * The frames that one task gives: those later than {@code afterUs}, up to and with {@code lastUs}.
 *
 * <p>The driver knows only a file's size, so it hands out shares. Each task turns its two shares
 * into key frames, and its neighbours come to the same ones. A part decodes from its key frame, but
 * leaves that frame to the part before: a deinterlacer needs the frame before the first. The frames
 * that lead an open GOP show before its key frame, so they fall to the part that can decode them.
 */
record FrameSpan(long afterUs, long lastUs) {
  private static final long START = Long.MIN_VALUE;
  private static final long END = Long.MAX_VALUE;

  static FrameSpan of(FrameReader<?> reader, RowRequest request, Optional<Duration> every) {
    long stepUs = every.map(TimeUnit.MICROSECONDS::convert).orElse(1L);
    TimeRange times = request.times();
    FrameSpan part = partOf(reader, request);
    // Samples count from where a reader seeks to, so that must be a sample's time.
    long beforeFirstUs =
        times.firstUs() <= 0 ? START : Math.floorDiv(times.firstUs() - 1, stepUs) * stepUs;
    return new FrameSpan(
        Math.max(roundedUp(part.afterUs, stepUs), beforeFirstUs),
        Math.min(roundedUp(part.lastUs, stepUs), times.lastUs()));
  }

  private static long roundedUp(long timeUs, long stepUs) {
    return timeUs == START || timeUs > END - stepUs
        ? timeUs
        : Math.ceilDiv(timeUs, stepUs) * stepUs;
  }

  private static FrameSpan partOf(FrameReader<?> reader, RowRequest request) {
    boolean isFirst = request.startShare() == 0;
    boolean isLast = request.endShare() == 1;
    long durationUs = reader.contents().duration().map(TimeUnit.MICROSECONDS::convert).orElse(0L);
    // The parts share the times that are wanted.
    long fromUs = Math.max(0, request.times().firstUs());
    long toUs = Math.min(durationUs, request.times().lastUs());
    if ((isFirst && isLast) || toUs <= fromUs || !reader.track().format().isVideo()) {
      return new FrameSpan(isFirst ? START : END, END);
    }
    long startUs = fromUs + (long) ((toUs - fromUs) * request.startShare());
    long endUs = isLast ? END : fromUs + (long) ((toUs - fromUs) * request.endShare());
    try (MediaExtractor extractor = reader.sandbox().openExtractor(request.source())) {
      KeyFrameFinder keys = new KeyFrameFinder(extractor, reader.track());
      long afterUs = isFirst ? START : keys.nearestTo(startUs).orElse(END);
      if (afterUs >= endUs) {
        return new FrameSpan(END, END);
      }
      return new FrameSpan(afterUs, isLast ? END : keys.nearestTo(endUs).orElse(END));
    }
  }

  boolean isEmpty() {
    return afterUs >= lastUs;
  }
}
