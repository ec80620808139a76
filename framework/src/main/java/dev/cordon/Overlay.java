package dev.cordon;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * An image to lay over a picture, such as a logo. Its transparency is kept. Immutable.
 *
 * <p>Lengths are in pixels of the output. An overlay that would not fit is made smaller.
 */
public final class Overlay {
  /** Where an overlay goes. */
  public enum Position {
    /** The top left corner. */
    TOP_LEFT,
    /** The top right corner. */
    TOP_RIGHT,
    /** The bottom left corner. */
    BOTTOM_LEFT,
    /** The bottom right corner. */
    BOTTOM_RIGHT,
    /** The middle. */
    CENTRE
  }

  private final Source image;
  private final Position position;
  private final int margin;
  private final OptionalInt width;
  private final OptionalDouble widthShare;

  private Overlay(
      Source image, Position position, int margin, OptionalInt width, OptionalDouble widthShare) {
    this.image = image;
    this.position = position;
    this.margin = margin;
    this.width = width;
    this.widthShare = widthShare;
  }

  /** Puts an image flush in the bottom right corner, at its own size. */
  public static Overlay of(Source image) {
    return new Overlay(
        image, Position.BOTTOM_RIGHT, 0, OptionalInt.empty(), OptionalDouble.empty());
  }

  /** Puts an image file flush in the bottom right corner, at its own size. */
  public static Overlay of(Path image) {
    return of(Source.of(image));
  }

  /** Moves it. */
  public Overlay at(Position place) {
    return new Overlay(image, place, margin, width, widthShare);
  }

  /** Keeps it this far from the picture's edges. */
  public Overlay withMargin(int pixels) {
    if (pixels < 0) {
      throw new IllegalArgumentException("a margin must be at least 0, not " + pixels);
    }
    return new Overlay(image, position, pixels, width, widthShare);
  }

  /** Scales it to a width. It keeps its shape. */
  public Overlay withWidth(int pixels) {
    if (pixels < 1) {
      throw new IllegalArgumentException("an overlay's width must be at least 1, not " + pixels);
    }
    return new Overlay(image, position, margin, OptionalInt.of(pixels), OptionalDouble.empty());
  }

  /** Scales it to a share of the picture's width, such as 0.2. It keeps its shape. */
  public Overlay withWidthShare(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "an overlay's share of the width must be above 0 and at most 1, not " + share);
    }
    return new Overlay(image, position, margin, OptionalInt.empty(), OptionalDouble.of(share));
  }

  /** Returns the image. */
  public Source image() {
    return image;
  }

  /** Returns where it goes. */
  public Position position() {
    return position;
  }

  /** Returns its distance from the edges, in pixels. */
  public int margin() {
    return margin;
  }

  /** Returns its width in pixels, if that was given. */
  public OptionalInt width() {
    return width;
  }

  /** Returns its share of the picture's width, if that was given. */
  public OptionalDouble widthShare() {
    return widthShare;
  }
}
