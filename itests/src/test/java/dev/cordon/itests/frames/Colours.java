package dev.cordon.itests.frames;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;

final class Colours {
  private Colours() {}

  /** Checks that a pixel's red, green and blue are each near those of a colour. */
  static void check(BufferedImage image, int x, int y, int rgb, double tolerance) {
    assertThat(parts(image.getRGB(x, y)))
        .as("at %d,%d", x, y)
        .containsExactly(parts(rgb), within(tolerance));
  }

  private static double[] parts(int rgb) {
    return new double[] {rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF};
  }
}
