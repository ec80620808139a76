package dev.cordon.media;

/** The size of a picture, in pixels. */
public record Size(int width, int height) {
  /** Returns a text such as {@code 1920x1080}. */
  @Override
  public String toString() {
    return width + "x" + height;
  }
}
