package dev.cordon.tiff;

import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Inks;
import dev.cordon.libav.image.Picture;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.util.Arrays;

/** Makes RGBA of a page's samples, whatever their depth. They stay in the page's colour space. */
final class Samples {
  private final Page page;
  private final ColorModel palette;
  private final Raster raster;
  private final int width;
  private final boolean deep;
  private final int full;
  private boolean clipped;

  Samples(Page page, ColorModel palette, Raster raster) {
    this.page = page;
    this.palette = palette;
    this.raster = raster;
    this.width = raster.getWidth();
    this.deep = page.bitsPerSample() > Byte.SIZE;
    this.full = deep ? 0xFFFF : 0xFF;
  }

  Picture toPicture(Decoding job) {
    Picture picture = Picture.blank(width, raster.getHeight(), deep);
    return picture.closingOnFailure(
        () -> {
          fillColors(picture);
          if (page.isInks()) {
            Inks.toSrgb(picture, page.profile(), job);
          }
          if (page.hasAlpha()) {
            fillAlpha(picture);
          }
          if (page.isPremultiplied() && !page.isInks()) {
            Alpha.unpremultiply(picture);
          }
          if (clipped) {
            job.warn("it has samples below 0 or above 1, which are clipped to black and white");
          }
        });
  }

  private void fillColors(Picture picture) {
    int colorCount = page.colorCount();
    boolean indexed = page.isPalette();
    int inversion = page.isWhiteZero() ? full : 0;
    Levels levels = levels();
    int[] rgba = new int[4 * width];
    Arrays.fill(rgba, full);
    int[] band = new int[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      if (indexed) {
        lookUp(raster.getSamples(0, y, width, 1, 0, band), rgba);
      }
      for (int color = 0; !indexed && color < Math.max(3, colorCount); color++) {
        // Grey stays in the band for the other two.
        if (color < colorCount) {
          levels.read(y, color, band);
        }
        for (int x = 0; x < width; x++) {
          rgba[4 * x + color] = band[x] ^ inversion;
        }
      }
      picture.setSamples(y, rgba);
    }
  }

  private void lookUp(int[] indexes, int[] rgba) {
    int scale = full / 0xFF;
    for (int x = 0; x < width; x++) {
      rgba[4 * x] = palette.getRed(indexes[x]) * scale;
      rgba[4 * x + 1] = palette.getGreen(indexes[x]) * scale;
      rgba[4 * x + 2] = palette.getBlue(indexes[x]) * scale;
    }
  }

  private void fillAlpha(Picture picture) {
    int alphaBand = page.colorCount();
    Levels levels = levels();
    int[] band = new int[width];
    for (int y = 0; y < raster.getHeight(); y++) {
      levels.read(y, alphaBand, band);
      int[] rgba = picture.samples(y);
      for (int x = 0; x < width; x++) {
        rgba[4 * x + 3] = band[x];
      }
      picture.setSamples(y, rgba);
    }
  }

  /** Reads one band of a row, from 0 to the full scale. */
  private interface Levels {
    void read(int y, int band, int[] target);
  }

  private Levels levels() {
    if (page.isFloat()) {
      return this::readFloats;
    }
    long most = (1L << page.bitsPerSample()) - 1;
    long signBit = page.isSigned() ? most / 2 + 1 : 0;
    double scale = (double) full / most;
    return (y, band, target) -> {
      raster.getSamples(0, y, width, 1, band, target);
      for (int x = 0; x < width && (most != full || signBit != 0); x++) {
        target[x] = (int) (((target[x] ^ signBit) & most) * scale + 0.5);
      }
    };
  }

  private void readFloats(int y, int band, int[] target) {
    float[] values = raster.getSamples(0, y, width, 1, band, new float[width]);
    for (int x = 0; x < width; x++) {
      int level = Math.round(values[x] * full);
      target[x] = Math.clamp(level, 0, full);
      // Less than one step of eight bits is only rounding.
      clipped |= Math.abs((long) level - target[x]) > full / 0xFF;
    }
  }
}
