package dev.cordon.media;

import java.awt.image.BufferedImage;

/**
 * Copies a picture to the heap, as RGB. Nothing else in this package needs {@code java.desktop}.
 */
final class RgbCopies {
  private static final int COLOURS = 3;

  private RgbCopies() {}

  static BufferedImage toImage(VideoFrame frame) {
    boolean hasAlpha = RgbRows.hasAlpha(frame);
    BufferedImage image =
        new BufferedImage(
            frame.width(),
            frame.height(),
            hasAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    RgbRows rows = new RgbRows(frame);
    int[] row = new int[frame.width()];
    for (int y = 0; y < frame.height(); y++) {
      switch (frame.pixelFormat()) {
        case RGB -> pack(rows.stored(y), COLOURS, false, row);
        case RGBA -> pack(rows.stored(y), COLOURS + 1, hasAlpha, row);
        default -> {
          rows.read(y);
          pack(rows, row);
        }
      }
      image.getRaster().setDataElements(0, y, row.length, 1, row);
    }
    return image;
  }

  private static void pack(byte[] samples, int step, boolean hasAlpha, int[] row) {
    for (int x = 0, at = 0; x < row.length; x++, at += step) {
      row[x] =
          (hasAlpha ? samples[at + 3] << 24 : 0)
              | (samples[at] & 0xFF) << 16
              | (samples[at + 1] & 0xFF) << 8
              | (samples[at + 2] & 0xFF);
    }
  }

  private static void pack(RgbRows rows, int[] row) {
    for (int x = 0; x < row.length; x++) {
      row[x] = toByte(rows.red[x]) << 16 | toByte(rows.green[x]) << 8 | toByte(rows.blue[x]);
    }
    for (int x = 0; x < rows.alpha.length; x++) {
      row[x] |= toByte(rows.alpha[x]) << 24;
    }
  }

  private static int toByte(float value) {
    return (int) (value * 255 + 0.5f);
  }

  static float[] toFloats(VideoFrame frame, boolean planar) {
    int width = frame.width();
    int pixelCount = Math.multiplyExact(width, frame.height());
    float[] values = new float[Math.multiplyExact(COLOURS, pixelCount)];
    RgbRows rows = new RgbRows(frame);
    float[][] colours = {rows.red, rows.green, rows.blue};
    for (int y = 0; y < frame.height(); y++) {
      rows.read(y);
      for (int colour = 0; colour < COLOURS; colour++) {
        float[] row = colours[colour];
        layOverWhite(row, rows.alpha);
        if (planar) {
          System.arraycopy(row, 0, values, colour * pixelCount + y * width, width);
        } else {
          for (int x = 0; x < width; x++) {
            values[COLOURS * (y * width + x) + colour] = row[x];
          }
        }
      }
    }
    return values;
  }

  private static void layOverWhite(float[] row, float[] alpha) {
    for (int x = 0; x < alpha.length; x++) {
      row[x] = row[x] * alpha[x] + (1 - alpha[x]);
    }
  }
}
