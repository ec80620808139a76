package dev.cordon.libav.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.libav.mapping.PixelFamily;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives one of the frames that it takes: the first that shows something and is no part of a fade.
 * At a drain before that, it gives the best so far.
 */
final class FramePicker implements CodecComponent<Frame, Frame> {
  /** On a converter's target: 1 asks for this converter. */
  static final Key<Integer> KEY = new Key<>("engine.picks-frame", Integer.class);

  private static final int GRID_SIDE = 48;

  /** A fade from black or from white is over once the score has not risen by this for a while. */
  private static final double RISE = 1.02;

  private static final long STEADY_US = 500_000;

  /** The mean and the standard deviation of a picture's brightness, from 0 to 1. */
  private record Look(double brightness, double contrast) {
    double score() {
      return contrast + brightness / 8;
    }

    boolean isBlank() {
      return brightness < 0.1 || contrast < 0.02;
    }
  }

  private @Nullable VideoFrame best;
  private Look bestLook = new Look(0, 0);
  private boolean isSettled;

  @Override
  public MediaFormat outputFormat() {
    return MediaFormat.EMPTY.with(Keys.MIME, MediaTypes.VIDEO_RAW);
  }

  @Override
  public void process(Frame input, Consumer<Frame> output) {
    if (isSettled) {
      return;
    }
    if (best != null && !bestLook.isBlank() && input.timeUs() - best.timeUs() > STEADY_US) {
      drain(output);
      return;
    }
    VideoFrame frame = (VideoFrame) input;
    Look look = lookOf(frame);
    if (best == null
        || (look.isBlank() == bestLook.isBlank()
            ? look.score() > RISE * bestLook.score()
            : bestLook.isBlank())) {
      close();
      best = frame.retain();
      bestLook = look;
    }
  }

  /** The first plane is luma, or green, or packed RGB. */
  private static Look lookOf(VideoFrame frame) {
    PixelFormat pixels = frame.pixelFormat();
    Plane plane = frame.plane(0);
    int pixelBytes = plane.rowBytes() / frame.width();
    int sampleBytes = pixels.bitDepth() > Byte.SIZE ? 2 : 1;
    int greenBytes = pixelBytes > sampleBytes ? sampleBytes : 0;
    double fullScale = 1 << (pixels == PixelFormat.P010 ? Short.SIZE : pixels.bitDepth());
    boolean isLimited =
        !PixelFamily.of(pixels).isRgb()
            && ColorAspects.of(frame.format()).range() != ColorAspects.RANGE_FULL;
    double sum = 0;
    double squares = 0;
    for (long row = 0; row < GRID_SIDE; row++) {
      MemorySegment samples = plane.row((int) ((2 * row + 1) * frame.height() / (2 * GRID_SIDE)));
      for (long column = 0; column < GRID_SIDE; column++) {
        long at = (2 * column + 1) * frame.width() / (2 * GRID_SIDE) * pixelBytes + greenBytes;
        double level =
            (sampleBytes == 1
                    ? samples.get(JAVA_BYTE, at) & 0xFF
                    : samples.get(JAVA_SHORT_UNALIGNED, at) & 0xFFFF)
                / fullScale;
        level = isLimited ? Math.max(0, level * 256 - 16) / 219 : level;
        sum += level;
        squares += level * level;
      }
    }
    double mean = sum / (GRID_SIDE * GRID_SIDE);
    return new Look(mean, Math.sqrt(Math.max(0, squares / (GRID_SIDE * GRID_SIDE) - mean * mean)));
  }

  @Override
  public void drain(Consumer<Frame> output) {
    isSettled = true;
    VideoFrame chosen = best;
    best = null;
    if (chosen != null) {
      output.accept(chosen);
    }
  }

  @Override
  public void close() {
    if (best != null) {
      best.close();
      best = null;
    }
  }
}
