package dev.cordon.dropin;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.media.PixelFormat;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Moves rows between Java's images and pixels of RGBA. */
final class Rows {
  /** A pixel with red in its highest byte, and alpha in its lowest. */
  static final ValueLayout.OfInt RGBA = JAVA_INT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN);

  private Rows() {}

  static int[] band(int[] rgba, int band) {
    return IntStream.of(rgba).map(pixel -> pixel >> (Byte.SIZE * (3 - band)) & 0xFF).toArray();
  }

  static void put(int[] rgba, BufferedImage image, int left, int y) {
    if (image.getType() == BufferedImage.TYPE_3BYTE_BGR
        || image.getType() == BufferedImage.TYPE_4BYTE_ABGR) {
      int bands = image.getRaster().getNumBands();
      byte[] samples = new byte[rgba.length * bands];
      for (int x = 0, at = 0; x < rgba.length; x++) {
        for (int band = 0; band < bands; band++) {
          samples[at++] = (byte) (rgba[x] >> (Byte.SIZE * (3 - band)));
        }
      }
      image.getRaster().setDataElements(left, y, rgba.length, 1, samples);
    } else {
      image.setRGB(
          left,
          y,
          rgba.length,
          1,
          IntStream.of(rgba).map(pixel -> Integer.rotateRight(pixel, Byte.SIZE)).toArray(),
          0,
          rgba.length);
    }
  }

  /**
   * Returns whether an image's samples are grey or sRGB as they lie. Java takes grey for linear,
   * but its own writers don't.
   */
  private static boolean isPlain(ColorModel model) {
    return model instanceof ComponentColorModel
        && !model.isAlphaPremultiplied()
        && model.getComponentSize(0) <= Short.SIZE
        && (model.getColorSpace().isCS_sRGB()
            || model.getColorSpace().getType() == ColorSpace.TYPE_GRAY);
  }

  /** Returns the layout that keeps an image's depth. */
  static PixelFormat layoutFor(RenderedImage image) {
    return isPlain(image.getColorModel()) && image.getColorModel().getComponentSize(0) > Byte.SIZE
        ? PixelFormat.RGBA16
        : PixelFormat.RGBA;
  }

  /** Fills a row of a layout with every {@code step}th pixel of a raster of one row. */
  static void take(
      Raster source, int step, ColorModel model, PixelFormat layout, MemorySegment row) {
    long full = (1L << layout.bitDepth()) - 1;
    boolean plain = isPlain(model);
    int colors = model.getNumColorComponents();
    int[] pixel = new int[source.getNumBands()];
    Object elements = null;
    for (int x = source.getMinX(), at = 0; x < source.getMinX() + source.getWidth(); x += step) {
      int rgba = 0;
      if (plain) {
        source.getPixel(x, source.getMinY(), pixel);
      } else {
        elements = source.getDataElements(x, source.getMinY(), elements);
        rgba = Integer.rotateLeft(model.getRGB(elements), Byte.SIZE);
      }
      for (int band = 0; band < 4; band++, at++) {
        int index = band < 3 ? band % colors : colors;
        long sample =
            !plain
                ? rgba >> (Byte.SIZE * (3 - band))
                : index < pixel.length
                    ? pixel[index] * full / ((1L << model.getComponentSize(index)) - 1)
                    : full;
        if (layout == PixelFormat.RGBA16) {
          row.setAtIndex(JAVA_SHORT_UNALIGNED, at, (short) sample);
        } else {
          row.set(JAVA_BYTE, at, (byte) sample);
        }
      }
    }
  }
}
