package dev.cordon.libav.image;

import java.util.function.LongBinaryOperator;

/** The arithmetic of transparency, on pictures of RGBA. */
public final class Alpha {
  private Alpha() {}

  static void premultiply(Picture picture) {
    long full = picture.fullScale();
    editColors(picture, (color, alpha) -> (color * alpha + full / 2) / full);
  }

  public static void unpremultiply(Picture picture) {
    long full = picture.fullScale();
    editColors(
        picture,
        (color, alpha) -> alpha == 0 ? 0 : Math.min(full, (color * full + alpha / 2) / alpha));
  }

  /** Gives each pixel the colour that it shows over white. */
  public static void overWhite(Picture picture) {
    long full = picture.fullScale();
    editColors(picture, (color, alpha) -> (color * alpha + full / 2) / full + full - alpha);
  }

  private static void editColors(Picture picture, LongBinaryOperator ofColorAndAlpha) {
    picture.editPixels(
        (samples, at) -> {
          for (int color = at; color < at + 3; color++) {
            samples[color] = (int) ofColorAndAlpha.applyAsLong(samples[color], samples[at + 3]);
          }
        });
  }

  /**
   * Gives a clear pixel the colour of the most opaque one in its square of four, with which it will
   * share its chroma. The sides must be even.
   */
  static void spreadColors(Picture picture) {
    for (int y = 0; y < picture.height(); y += 2) {
      int[][] rows = {picture.samples(y), picture.samples(y + 1)};
      for (int square = 0; square < rows[0].length; square += 8) {
        int best = 0;
        for (int pixel = 1; pixel < 4; pixel++) {
          if (rows[pixel / 2][square + pixel % 2 * 4 + 3]
              > rows[best / 2][square + best % 2 * 4 + 3]) {
            best = pixel;
          }
        }
        for (int pixel = 0; pixel < 4; pixel++) {
          int at = square + pixel % 2 * 4;
          if (rows[pixel / 2][at + 3] == 0) {
            System.arraycopy(rows[best / 2], square + best % 2 * 4, rows[pixel / 2], at, 3);
          }
        }
      }
      picture.setSamples(y, rows[0]);
      picture.setSamples(y + 1, rows[1]);
    }
  }

  /** Makes a grey picture the alpha of another. */
  public static void take(Picture picture, Picture grey) {
    grey.resize(picture.width(), picture.height());
    grey.toRgba(picture.isDeep());
    for (int y = 0; y < picture.height(); y++) {
      int[] samples = picture.samples(y);
      int[] levels = grey.samples(y);
      for (int at = 0; at < samples.length; at += 4) {
        samples[at + 3] = levels[at];
      }
      picture.setSamples(y, samples);
    }
  }

  /** Lays a picture over a canvas of the same depth. What lies outside is dropped. */
  public static void blend(Picture canvas, Picture layer, int left, int top) {
    double full = canvas.fullScale();
    long endX = Math.min(canvas.width(), (long) left + layer.width());
    long endY = Math.min(canvas.height(), (long) top + layer.height());
    for (int y = Math.max(0, top); y < endY; y++) {
      int[] below = canvas.samples(y);
      int[] above = layer.samples(y - top);
      for (int x = Math.max(0, left); x < endX; x++) {
        int from = 4 * (x - left);
        double upper = above[from + 3];
        double lower = below[4 * x + 3] * (1 - upper / full);
        for (int color = 0; color < 3 && upper > 0; color++) {
          below[4 * x + color] =
              (int)
                  Math.round(
                      (above[from + color] * upper + below[4 * x + color] * lower)
                          / (upper + lower));
        }
        below[4 * x + 3] = (int) Math.round(upper + lower);
      }
      canvas.setSamples(y, below);
    }
  }
}
