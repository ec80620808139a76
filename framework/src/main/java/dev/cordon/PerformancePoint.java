package dev.cordon;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A load that a hardware codec sustains (CDD 5.1.10/C-2-2).
 *
 * @param frameRate the frames a second at this size
 * @param maxFrameRate the most frames a second at any smaller size
 * @param blockWidth what the codec rounds a width up to; at least 16
 */
public record PerformancePoint(
    int width, int height, int frameRate, int maxFrameRate, int blockWidth, int blockHeight) {
  private static final int MACROBLOCK_PIXELS = 16;

  /** The 33 points that Android names. */
  public static final List<PerformancePoint> STANDARD =
      Stream.of(
              at(720, 480, 24, 30, 48, 60),
              at(720, 576, 25, 50),
              at(1280, 720, 24, 25, 30, 50, 60, 100, 120, 200, 240),
              at(1920, 1080, 24, 25, 30, 50, 60, 100, 120, 200, 240),
              at(3840, 2160, 24, 25, 30, 50, 60, 100, 120, 200, 240))
          .flatMap(points -> points)
          .toList();

  /** Raises a block that is smaller than a macroblock. */
  public PerformancePoint {
    blockWidth = Math.max(blockWidth, MACROBLOCK_PIXELS);
    blockHeight = Math.max(blockHeight, MACROBLOCK_PIXELS);
  }

  /** Returns the load of one stream, to ask whether a codec's point {@link #covers} it. */
  public static PerformancePoint of(int width, int height, int frameRate) {
    return new PerformancePoint(
        width, height, frameRate, frameRate, MACROBLOCK_PIXELS, MACROBLOCK_PIXELS);
  }

  private static Stream<PerformancePoint> at(int width, int height, int... frameRates) {
    return IntStream.of(frameRates).mapToObj(rate -> of(width, height, rate));
  }

  /** Returns whether a codec that sustains this load sustains another. */
  public boolean covers(PerformancePoint other) {
    double theirs = macroblocks(other.width, other.height, other);
    double ours = macroblocks(width, height, other);
    return ours >= theirs
        && maxFrameRate >= other.maxFrameRate
        && ours * frameRate >= theirs * other.frameRate;
  }

  private double macroblocks(int across, int down, PerformancePoint other) {
    return macroblocks(across, Math.max(blockWidth, other.blockWidth))
        * macroblocks(down, Math.max(blockHeight, other.blockHeight));
  }

  private static double macroblocks(int pixels, int blockPixels) {
    return Math.ceil((double) Math.ceilDiv(pixels, blockPixels) * blockPixels / MACROBLOCK_PIXELS);
  }

  @Override
  public String toString() {
    return width
        + "x"
        + height
        + "@"
        + frameRate
        + (maxFrameRate == frameRate ? "" : "-" + maxFrameRate);
  }
}
