package dev.cordon.internal.job.plan;

import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.VideoFrame;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Drops and repeats pictures, so that one falls on each tick of a clock that starts at zero. Each
 * tick takes the picture that shows in the middle of its interval. No pixel is touched.
 */
public final class ConstantRate {
  /** In a converter's target: the pictures a second that it is to be given. */
  public static final Key<Double> KEY = new Key<>("engine.constant-rate", Double.class);

  private final double framesPerSecond;
  private final Consumer<Frame> output;
  private @Nullable VideoFrame shown;
  private long nextTick;

  /** The output is lent each frame. If the target asks for no rate, all pass as they are. */
  public ConstantRate(MediaFormat converterTarget, Consumer<Frame> output) {
    this.framesPerSecond = converterTarget.get(KEY, 0.0);
    this.output = output;
  }

  public void accept(Frame frame) {
    if (framesPerSecond == 0 || !(frame instanceof VideoFrame picture)) {
      output.accept(frame);
      return;
    }
    if (shown != null) {
      try (VideoFrame previous = shown) {
        shown = null;
        repeatUpTo(previous, tickAt(picture.timeUs()));
      }
    }
    shown = picture.retain();
  }

  /** Takes the end of the pictures. */
  public void finish() {
    if (shown != null) {
      try (VideoFrame last = shown) {
        shown = null;
        repeatUpTo(last, Math.max(1, tickAt(last.timeUs() + last.durationUs())));
      }
    }
  }

  private void repeatUpTo(VideoFrame picture, long endTick) {
    for (; nextTick < endTick; nextTick++) {
      long timeUs = timeUsOf(nextTick);
      output.accept(
          new VideoFrame(
              picture.format(),
              picture.block(),
              picture.layout(),
              timeUs,
              timeUsOf(nextTick + 1) - timeUs));
    }
  }

  private long tickAt(long timeUs) {
    return Math.round(timeUs * framesPerSecond / 1e6);
  }

  private long timeUsOf(long tick) {
    return Math.round(tick * 1e6 / framesPerSecond);
  }
}
