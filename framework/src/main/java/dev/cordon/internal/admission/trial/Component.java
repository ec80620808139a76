package dev.cordon.internal.admission.trial;

import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Where the samples of one colour lie in a frame.
 *
 * @param offset the place of its first sample in a row, in samples
 * @param step the distance between two of its samples, in samples
 */
record Component(PixelFormat pixels, Colour colour, int plane, int offset, int step) {
  /** What a sample measures. */
  enum Colour {
    Y,
    U,
    V,
    RED,
    GREEN,
    BLUE,
    ALPHA
  }

  /** Returns the components of a format, in the order of the planes of its {@link #planar} form. */
  static List<Component> of(PixelFormat pixels) {
    Component luma = new Component(pixels, Colour.Y, 0, 0, 1);
    return switch (pixels) {
      case GRAY, GRAYP10, GRAYP12 -> List.of(luma);
      case YV12 -> List.of(luma, whole(pixels, Colour.U, 2), whole(pixels, Colour.V, 1));
      case NV12, NV21, P010 -> {
        int first = pixels == PixelFormat.NV21 ? 1 : 0;
        yield List.of(
            luma,
            new Component(pixels, Colour.U, 1, first, 2),
            new Component(pixels, Colour.V, 1, 1 - first, 2));
      }
      case GBR, GBRP10, GBRP12 ->
          List.of(
              whole(pixels, Colour.GREEN, 0),
              whole(pixels, Colour.BLUE, 1),
              whole(pixels, Colour.RED, 2));
      case RGB, RGBA, RGBA16 -> {
        int step = pixels == PixelFormat.RGB ? 3 : 4;
        yield List.of(
                new Component(pixels, Colour.GREEN, 0, 1, step),
                new Component(pixels, Colour.BLUE, 0, 2, step),
                new Component(pixels, Colour.RED, 0, 0, step),
                new Component(pixels, Colour.ALPHA, 0, 3, step))
            .subList(0, step);
      }
      default -> List.of(luma, whole(pixels, Colour.U, 1), whole(pixels, Colour.V, 2));
    };
  }

  private static Component whole(PixelFormat pixels, Colour colour, int plane) {
    return new Component(pixels, colour, plane, 0, 1);
  }

  /** Returns the format that has the same colour samples, each colour in a plane of its own. */
  static PixelFormat planar(PixelFormat pixels) {
    return switch (pixels) {
      case YV12, NV12, NV21 -> PixelFormat.I420;
      case P010 -> PixelFormat.I420P10;
      case RGB, RGBA -> PixelFormat.GBR;
      default -> pixels;
    };
  }

  static boolean isRgb(PixelFormat pixels) {
    return of(pixels).getFirst().colour() != Colour.Y;
  }

  int columns(int width) {
    return pixels.rowBytes(plane, width) / sampleBytes() / step;
  }

  int rows(int height) {
    return pixels.rows(plane, height);
  }

  int sampleBytes() {
    return Math.ceilDiv(pixels.bitDepth(), Byte.SIZE);
  }

  int maxValue() {
    return (1 << pixels.bitDepth()) - 1;
  }

  /** Returns what an 8-bit level is multiplied by. YUV is shifted, and RGB fills its range. */
  double scale() {
    return isRgb(pixels) ? maxValue() / 255.0 : 1 << (pixels.bitDepth() - Byte.SIZE);
  }

  int[] read(VideoFrame frame, int y) {
    byte[] row = row(frame, y);
    int[] values = new int[columns(frame.width())];
    boolean wide = sampleBytes() > 1;
    int shift = shift();
    for (int x = 0, at = offset; x < values.length; x++, at += step) {
      values[x] =
          wide ? ((row[2 * at] & 0xFF) | (row[2 * at + 1] & 0xFF) << 8) >> shift : row[at] & 0xFF;
    }
    return values;
  }

  void write(VideoFrame frame, int y, int[] values) {
    byte[] row = row(frame, y);
    boolean wide = sampleBytes() > 1;
    int shift = shift();
    for (int x = 0, at = offset; x < values.length; x++, at += step) {
      if (wide) {
        row[2 * at] = (byte) (values[x] << shift);
        row[2 * at + 1] = (byte) (values[x] << shift >> 8);
      } else {
        row[at] = (byte) values[x];
      }
    }
    frame.plane(plane).row(y).copyFrom(MemorySegment.ofArray(row));
  }

  private byte[] row(VideoFrame frame, int y) {
    byte[] row = new byte[pixels.rowBytes(plane, frame.width())];
    MemorySegment.ofArray(row).copyFrom(frame.plane(plane).row(y));
    return row;
  }

  private int shift() {
    return pixels == PixelFormat.P010 ? Short.SIZE - pixels.bitDepth() : 0;
  }
}
