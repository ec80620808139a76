package dev.cordon.libav.codec;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;

/**
 * Which part of a picture goes into a converter's frame, and at what size it keeps its shape there.
 * All of it holds before both are turned upright.
 *
 * @param hasClearBars whether bars are transparent, where the layout has alpha
 */
public record Placement(
    Part part, int width, int height, int frameWidth, int frameHeight, boolean hasClearBars) {
  /** Some of a picture's pixels. */
  public record Part(int left, int top, int width, int height, boolean isWhole) {
    /** Returns the filter that keeps it. */
    public String filter() {
      return "crop=" + width + ":" + height + ":" + left + ":" + top + ":exact=1";
    }

    /** Returns its middle. An even step keeps the chroma in place. */
    private Part middle(int newWidth, int newHeight, int step) {
      return new Part(
          left + (width - newWidth) / 2 / step * step,
          top + (height - newHeight) / 2 / step * step,
          newWidth,
          newHeight,
          isWhole && newWidth == width && newHeight == height);
    }
  }

  /** The part to keep, in shares of the picture's width and height. */
  private static final Key<Double> LEFT = new Key<>("engine.region-left", Double.class);

  private static final Key<Double> TOP = new Key<>("engine.region-top", Double.class);
  private static final Key<Double> WIDTH = new Key<>("engine.region-width", Double.class);
  private static final Key<Double> HEIGHT = new Key<>("engine.region-height", Double.class);

  /** 1 fills the frame with the picture's middle. */
  private static final Key<Integer> COVERS = new Key<>("engine.covers", Integer.class);

  /** Asks for black bars, and for this share of the largest size that fits between them. */
  private static final Key<Double> PADDED_SHARE = new Key<>("engine.padded-share", Double.class);

  /** Sizes are rounded to even numbers, and formats differ by about this in a pixel's shape. */
  private static final double SAME_SHAPE = 0.025;

  private static final int ROUNDING_PIXELS = 2;

  /** {@code step} is what a size and an offset must be a multiple of: 2 for YUV, and 1 for RGB. */
  public static Placement of(MediaFormat picture, MediaFormat target, int step) {
    boolean sideways = target.get(Keys.ROTATION_DEGREES, 0) % 180 != 0;
    int frameWidth = target.require(sideways ? Keys.HEIGHT : Keys.WIDTH);
    int frameHeight = target.require(sideways ? Keys.WIDTH : Keys.HEIGHT);
    double frameAspect =
        pixelAspect(target) * target.require(Keys.WIDTH) / target.require(Keys.HEIGHT);
    Part part = partOf(picture, target);
    double wider =
        pixelAspect(picture)
            * part.width
            / part.height
            / (sideways ? 1 / frameAspect : frameAspect);
    if (target.has(COVERS)) {
      Part middle =
          part.middle(share(part.width, 1 / wider, 1), share(part.height, wider, 1), step);
      return new Placement(middle, frameWidth, frameHeight, frameWidth, frameHeight, false);
    }
    if (target.has(PADDED_SHARE)) {
      double most = target.require(PADDED_SHARE);
      return new Placement(
          part,
          share(frameWidth, most * Math.min(1, wider), step),
          share(frameHeight, most * Math.min(1, 1 / wider), step),
          frameWidth,
          frameHeight,
          false);
    }
    return new Placement(
        part,
        roughShare(frameWidth, wider),
        roughShare(frameHeight, 1 / wider),
        frameWidth,
        frameHeight,
        picture.get(Keys.HAS_ALPHA, 0) == 1);
  }

  private static Part partOf(MediaFormat picture, MediaFormat target) {
    int fullWidth = picture.require(Keys.WIDTH);
    int fullHeight = picture.require(Keys.HEIGHT);
    int width = share(fullWidth, target.get(WIDTH, 1.0), 1);
    int height = share(fullHeight, target.get(HEIGHT, 1.0), 1);
    return new Part(
        Math.clamp(Math.round(fullWidth * target.get(LEFT, 0.0)), 0, fullWidth - width),
        Math.clamp(Math.round(fullHeight * target.get(TOP, 0.0)), 0, fullHeight - height),
        width,
        height,
        width == fullWidth && height == fullHeight);
  }

  private static double pixelAspect(MediaFormat format) {
    return (double) Math.max(1, format.get(Keys.SAR_WIDTH, 1))
        / Math.max(1, format.get(Keys.SAR_HEIGHT, 1));
  }

  private static int share(int room, double share, int step) {
    return (int) Math.min(room, step * Math.max(1, Math.round(room * share / step)));
  }

  private static int roughShare(int room, double share) {
    return share > 1 - SAME_SHAPE || room - room * share <= ROUNDING_PIXELS
        ? room
        : share(room, share, 2);
  }

  /** Returns whether there are no bars. */
  public boolean fills() {
    return width == frameWidth && height == frameHeight;
  }

  /** Returns the filters that centre the picture between bars, each after a comma. */
  String padding() {
    if (fills()) {
      return "";
    }
    // The filter rounds a frame's sides down to whole chroma samples.
    String pad =
        ",pad="
            + (frameWidth + 1 & ~1)
            + ":"
            + (frameHeight + 1 & ~1)
            + (":" + (frameWidth - width) / 2 + ":" + (frameHeight - height) / 2)
            + (hasClearBars ? ":color=black@0" : ":color=black");
    return (frameWidth | frameHeight) % 2 == 0
        ? pad
        : pad + ",crop=" + frameWidth + ":" + frameHeight + ":0:0:exact=1";
  }
}
