package dev.cordon.internal.job.plan;

/** A rectangle of a picture, in pixels. */
public record Region(int left, int top, int width, int height) {
  public static Region checked(int left, int top, int width, int height) {
    Arguments.checkAtLeast(0, Math.min(left, top), "a crop's left and top");
    Arguments.checkAtLeast(1, Math.min(width, height), "a crop's width and height");
    return new Region(left, top, width, height);
  }

  /** Returns where these pixels of a picture were, before that was turned clockwise. */
  Region beforeTurn(int degrees, int pictureWidth, int pictureHeight) {
    int right = pictureWidth - left - width;
    int bottom = pictureHeight - top - height;
    return switch (degrees) {
      case 90 ->
          new Region(/* left= */ top, /* top= */ right, /* width= */ height, /* height= */ width);
      case 180 -> new Region(/* left= */ right, /* top= */ bottom, width, height);
      case 270 ->
          new Region(/* left= */ bottom, /* top= */ left, /* width= */ height, /* height= */ width);
      default -> this;
    };
  }

  Region mirroredIn(int pictureWidth) {
    return new Region(pictureWidth - left - width, top, width, height);
  }

  @Override
  public String toString() {
    return width + "x" + height + "+" + left + "+" + top;
  }
}
