package dev.cordon.libav.image;

/** Lays the frames of an animation over one another. It starts clear, as in browsers. */
public final class Canvas implements AutoCloseable {
  /** What becomes of a frame's area once the frame has shown. */
  public enum Disposal {
    KEEP,
    CLEAR,
    RESTORE
  }

  /**
   * Where a frame goes, and how.
   *
   * @param blends whether what lies below shows through the frame
   */
  public record Placement(int left, int top, boolean blends, Disposal disposal) {}

  private final Picture kept;

  public Canvas(int width, int height, boolean deep) {
    kept = Picture.blank(width, height, deep);
  }

  /** Returns what shows with a layer on top, which the caller closes or emits. */
  public Picture draw(Picture layer, Placement place) {
    layer.toRgba(kept.isDeep());
    kept.setColors(layer.colors());
    Picture target = place.disposal == Disposal.RESTORE ? kept.copy() : kept;
    if (place.blends && !layer.isOpaque()) {
      Alpha.blend(target, layer, place.left, place.top);
    } else {
      target.paste(layer, place.left, place.top);
    }
    if (place.disposal == Disposal.RESTORE) {
      return target;
    }
    Picture shown = kept.copy();
    if (place.disposal == Disposal.CLEAR) {
      try (Picture clear = Picture.blank(layer.width(), layer.height(), kept.isDeep())) {
        kept.paste(clear, place.left, place.top);
      }
    }
    return shown;
  }

  @Override
  public void close() {
    kept.close();
  }
}
