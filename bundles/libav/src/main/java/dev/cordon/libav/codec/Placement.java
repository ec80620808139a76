package dev.cordon.libav.codec;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/** The size at which a picture keeps its shape inside a frame, before both are turned upright. */
record Placement(int width, int height, int frameWidth, int frameHeight) {
  /** Sizes are rounded to even numbers, and formats differ by about this in a pixel's shape. */
  private static final double SAME_SHAPE = 0.025;

  private static final int ROUNDING_PIXELS = 2;

  static Placement of(MediaFormat picture, MediaFormat target) {
    boolean sideways = target.get(Keys.ROTATION_DEGREES, 0) % 180 != 0;
    int frameWidth = target.require(sideways ? Keys.HEIGHT : Keys.WIDTH);
    int frameHeight = target.require(sideways ? Keys.WIDTH : Keys.HEIGHT);
    double wider = aspect(picture) / (sideways ? 1 / aspect(target) : aspect(target));
    return new Placement(
        side(frameWidth, wider), side(frameHeight, 1 / wider), frameWidth, frameHeight);
  }

  private static double aspect(MediaFormat format) {
    return (double) format.require(Keys.WIDTH)
        * Math.max(1, format.get(Keys.SAR_WIDTH, 1))
        / format.require(Keys.HEIGHT)
        / Math.max(1, format.get(Keys.SAR_HEIGHT, 1));
  }

  private static int side(int room, double share) {
    double pixels = room * share;
    return share > 1 - SAME_SHAPE || room - pixels <= ROUNDING_PIXELS
        ? room
        : Math.max(2, 2 * (int) Math.round(pixels / 2));
  }

  boolean fills() {
    return width == frameWidth && height == frameHeight;
  }

  /**
   * Returns the filters that centre the picture between bars, each after a comma. The bars are
   * transparent where the layout has alpha.
   */
  String padding() {
    if (fills()) {
      return "";
    }
    // The filter rounds a frame's sides down to whole chroma samples.
    String pad =
        ",pad=" + (frameWidth + 1 & ~1) + ":" + (frameHeight + 1 & ~1) + ":-1:-1:color=black@0";
    return (frameWidth | frameHeight) % 2 == 0
        ? pad
        : pad + ",crop=" + frameWidth + ":" + frameHeight + ":0:0:exact=1";
  }
}
