package dev.cordon.conformance.lab;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Plane;
import dev.cordon.media.VideoFrame;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes and reads the colours of an 8-bit frame in any layout. YUV is BT.601 at limited range. */
final class FramePixels {
  /** A picture, as the three samples at each place: Y, U and V. */
  interface Picture {
    int sample(int component, int x, int y);
  }

  private final VideoFrame frame;
  private final List<Plane> planes;

  FramePixels(VideoFrame frame) {
    this.frame = frame;
    this.planes =
        IntStream.range(0, frame.pixelFormat().planeCount()).mapToObj(frame::plane).toList();
  }

  private boolean isRgb() {
    return planes.size() == 1;
  }

  private int pixelBytes() {
    return frame.pixelFormat().rowBytes(0, 1);
  }

  private Plane planeOf(int component) {
    return planes.get(
        component == 0
            ? 0
            : planes.size() == 2
                ? 1
                : frame.pixelFormat() == PixelFormat.YV12 ? 3 - component : component);
  }

  private long offset(int component, int x, int y) {
    long strideBytes = planeOf(component).strideBytes();
    if (component == 0) {
      return y * strideBytes + (long) x * pixelBytes();
    }
    int place = frame.pixelFormat() == PixelFormat.NV21 ? 2 - component : component - 1;
    return y / 2 * strideBytes + (planes.size() == 2 ? (x & ~1) + place : x / 2);
  }

  void paint(Picture picture) {
    if (isRgb()) {
      paintRgb(picture);
      return;
    }
    for (int component = 0; component < 3; component++) {
      int step = component == 0 ? 1 : 2;
      int gap = component > 0 && planes.size() == 2 ? 2 : 1;
      MemorySegment data = planeOf(component).data();
      byte[] row = new byte[(Math.ceilDiv(frame.width(), step) - 1) * gap + 1];
      for (int y = 0; y < frame.height(); y += step) {
        // Going through an array is several times faster, and this keeps the samples in between.
        MemorySegment.copy(data, JAVA_BYTE, offset(component, 0, y), row, 0, row.length);
        for (int x = 0, at = 0; at < row.length; x += step, at += gap) {
          row[at] = (byte) picture.sample(component, x, y);
        }
        MemorySegment.copy(row, 0, data, JAVA_BYTE, offset(component, 0, y), row.length);
      }
    }
  }

  private void paintRgb(Picture picture) {
    for (int y = 0; y < frame.height(); y++) {
      for (int x = 0; x < frame.width(); x++) {
        double luma = 1.164 * (picture.sample(0, x, y) - 16);
        int u = picture.sample(1, x, y) - 128;
        int v = picture.sample(2, x, y) - 128;
        double[] rgba = {luma + 1.596 * v, luma - 0.392 * u - 0.813 * v, luma + 2.017 * u, 255};
        for (int index = 0; index < pixelBytes(); index++) {
          planes
              .getFirst()
              .data()
              .set(
                  JAVA_BYTE,
                  offset(0, x, y) + index,
                  (byte) Math.clamp(Math.round(rgba[index]), 0, 255));
        }
      }
    }
  }

  int sample(int component, int x, int y) {
    if (!isRgb()) {
      return Byte.toUnsignedInt(planeOf(component).data().get(JAVA_BYTE, offset(component, x, y)));
    }
    int[] rgb = new int[3];
    Arrays.setAll(
        rgb,
        index ->
            Byte.toUnsignedInt(planes.getFirst().data().get(JAVA_BYTE, offset(0, x, y) + index)));
    return fromRgb(component, rgb[0], rgb[1], rgb[2]);
  }

  static int fromRgb(int component, int red, int green, int blue) {
    return (int)
        Math.round(
            switch (component) {
              case 0 -> 16 + 0.257 * red + 0.504 * green + 0.098 * blue;
              case 1 -> 128 - 0.148 * red - 0.291 * green + 0.439 * blue;
              default -> 128 + 0.439 * red - 0.368 * green - 0.071 * blue;
            });
  }

  /**
   * Compares with a picture on a grid of about 40 by 40 places, and returns the worst component's
   * PSNR.
   */
  double psnrDb(Picture picture) {
    double worst = 0;
    for (int component = 0; component < 3; component++) {
      double error = 0;
      int count = 0;
      for (int y = 0; y < frame.height(); y += frame.height() / 80 * 2 + 2) {
        for (int x = 0; x < frame.width(); x += frame.width() / 80 * 2 + 2, count++) {
          error += Math.pow(sample(component, x, y) - picture.sample(component, x, y), 2);
        }
      }
      worst = Math.max(worst, error / count);
    }
    return 10 * Math.log10(255 * 255 / Math.max(worst, 0.01));
  }

  /** Demands a picture in the layout that a decoder's format asks for. */
  static VideoFrame checked(Frame frame, MediaFormat asked) {
    PixelFormat pixels = PixelFormat.requestedBy(asked).orElse(PixelFormat.I420);
    if (frame instanceof VideoFrame picture && picture.pixelFormat() == pixels) {
      return picture;
    }
    throw new WrongOutputException(
        "it gave " + frame.format().only(Keys.PIXEL_FORMAT) + ", and not " + pixels.label());
  }
}
