package dev.cordon.media;

import java.lang.foreign.MemorySegment;

/**
 * Reads a picture of any layout as rows of red, green, blue and alpha, each from 0 to 1. A chroma
 * sample serves every pixel that it covers.
 */
final class RgbRows {
  private static final int MATRIX_GBR = 0;
  private static final int MATRIX_YCGCO = 8;

  /** Where one component's samples lie in a plane's row. */
  private record Component(int plane, int first, int step) {}

  /** A sample's value is {@code (sample - zero) * scale}. */
  private record Levels(float zero, float scale) {}

  final float[] red;
  final float[] green;
  final float[] blue;

  /** Empty for an opaque picture. */
  final float[] alpha;

  private final VideoFrame frame;
  private final PixelFormat pixels;
  private final byte[][] rows;
  private final int[] loadedRows;
  private final Levels full;
  private final Levels luma;
  private final Levels chroma;
  private final int matrix;

  RgbRows(VideoFrame frame) {
    this.frame = frame;
    pixels = frame.pixelFormat();
    int width = frame.width();
    red = new float[width];
    green = new float[width];
    blue = new float[width];
    alpha = new float[hasAlpha(frame) ? width : 0];
    rows = new byte[pixels.planeCount()][];
    loadedRows = new int[rows.length];
    for (int plane = 0; plane < rows.length; plane++) {
      rows[plane] = new byte[pixels.rowBytes(plane, width)];
      loadedRows[plane] = -1;
    }
    ColorAspects stated = ColorAspects.of(frame.format());
    ColorAspects colors = stated.assumedFor(width, frame.height());
    matrix = colors.matrix();
    // Grey that states no range uses all of it.
    int range = pixels.planeCount() == 1 ? stated.range() : colors.range();
    boolean limited = range == ColorAspects.RANGE_LIMITED;
    int step = 1 << (pixels.bitDepth() - Byte.SIZE);
    full = new Levels(0, 1f / ((1 << pixels.bitDepth()) - 1));
    // ITU-T H.273, 8.3.
    luma = limited ? new Levels(16 * step, 1f / (219 * step)) : full;
    chroma = new Levels(128 * step, limited ? 1f / (224 * step) : full.scale);
  }

  /** A fourth sample that the frame doesn't call alpha may hold anything. */
  static boolean hasAlpha(VideoFrame frame) {
    return (frame.pixelFormat() == PixelFormat.RGBA || frame.pixelFormat() == PixelFormat.RGBA16)
        && frame.format().get(Keys.HAS_ALPHA, 0) == 1;
  }

  /** Fills the four arrays with a row. */
  void read(int y) {
    for (int plane = 0; plane < rows.length; plane++) {
      load(plane, pixels.rows(plane, y + 1) - 1);
    }
    switch (pixels) {
      case RGB -> readPacked(3);
      case RGBA, RGBA16 -> readPacked(4);
      case GBR, GBRP10, GBRP12 -> readGbr();
      case GRAY, GRAYP10, GRAYP12 -> {
        unpack(new Component(0, 0, 1), luma, green);
        for (int x = 0; x < green.length; x++) {
          red[x] = blue[x] = green[x] = clamp(green[x]);
        }
      }
      case NV12, P010 -> readYuv(new Component(1, 0, 2), new Component(1, 1, 2));
      case NV21 -> readYuv(new Component(1, 1, 2), new Component(1, 0, 2));
      case YV12 -> readYuv(new Component(2, 0, 1), new Component(1, 0, 1));
      default -> readYuv(new Component(1, 0, 1), new Component(2, 0, 1));
    }
  }

  /** Returns a row of the first plane, as it is. */
  byte[] stored(int y) {
    load(0, y);
    return rows[0];
  }

  private void load(int plane, int row) {
    if (loadedRows[plane] != row) {
      VideoFrame.PlaneLayout layout = frame.layout().get(plane);
      frame
          .block()
          .copyTo(
              layout.offsetBytes() + (long) row * layout.strideBytes(),
              MemorySegment.ofArray(rows[plane]),
              0,
              rows[plane].length);
      loadedRows[plane] = row;
    }
  }

  private void readPacked(int step) {
    unpack(new Component(0, 0, step), full, red);
    unpack(new Component(0, 1, step), full, green);
    unpack(new Component(0, 2, step), full, blue);
    unpack(new Component(0, 3, step), full, alpha);
  }

  private void readGbr() {
    unpack(new Component(0, 0, 1), full, green);
    unpack(new Component(1, 0, 1), full, blue);
    unpack(new Component(2, 0, 1), full, red);
    mix(1, 0, 0, 0, 0, 1, 0);
  }

  private void readYuv(Component u, Component v) {
    Levels levels = matrix == MATRIX_GBR ? luma : chroma;
    unpack(new Component(0, 0, 1), luma, green);
    unpack(u, levels, blue);
    unpack(v, levels, red);
    // ITU-T H.273, table 4.
    switch (matrix) {
      case MATRIX_GBR -> mix(1, 0, 0, 0, 0, 1, 0);
      case 1 -> mixByWeights(0.2126f, 0.0722f);
      case 4 -> mixByWeights(0.30f, 0.11f);
      case 5, 6 -> mixByWeights(0.299f, 0.114f);
      case 7 -> mixByWeights(0.212f, 0.087f);
      case MATRIX_YCGCO -> mix(1, -1, 1, 0, -1, -1, 1);
      case 9 -> mixByWeights(0.2627f, 0.0593f);
      default ->
          throw MediaException.unsupported(
              "the frame's colours have the rare matrix "
                  + matrix
                  + " of H.273; ask its reader for sRGB");
    }
  }

  private void mixByWeights(float ofRed, float ofBlue) {
    float redFromV = 2 * (1 - ofRed);
    float blueFromU = 2 * (1 - ofBlue);
    float ofGreen = 1 - ofRed - ofBlue;
    mix(redFromV, 0, -blueFromU * ofBlue / ofGreen, -redFromV * ofRed / ofGreen, 0, blueFromU, 1);
  }

  /** Turns Y, U and V, which lie in the arrays of green, blue and red, into those colours. */
  private void mix(
      float redFromV,
      float redFromU,
      float greenFromU,
      float greenFromV,
      float blueFromV,
      float blueFromU,
      float othersFromY) {
    for (int x = 0; x < green.length; x++) {
      float y = green[x];
      float u = blue[x];
      float v = red[x];
      red[x] = clamp(othersFromY * y + redFromU * u + redFromV * v);
      green[x] = clamp(y + greenFromU * u + greenFromV * v);
      blue[x] = clamp(othersFromY * y + blueFromU * u + blueFromV * v);
    }
  }

  private static float clamp(float value) {
    return Math.max(0, Math.min(1, value));
  }

  private void unpack(Component component, Levels levels, float[] target) {
    byte[] row = rows[component.plane];
    int shift = pixels.rowBytes(component.plane, 2) == pixels.rowBytes(component.plane, 1) ? 1 : 0;
    int first = component.first;
    int step = component.step;
    float zero = levels.zero;
    float scale = levels.scale;
    if (pixels.bitDepth() == Byte.SIZE) {
      for (int x = 0; x < target.length; x++) {
        target[x] = ((row[first + (x >> shift) * step] & 0xFF) - zero) * scale;
      }
      return;
    }
    int unusedBits = pixels == PixelFormat.P010 ? Short.SIZE - pixels.bitDepth() : 0;
    for (int x = 0; x < target.length; x++) {
      int at = 2 * (first + (x >> shift) * step);
      target[x] = ((((row[at] & 0xFF) | (row[at + 1] & 0xFF) << 8) >> unusedBits) - zero) * scale;
    }
  }
}
