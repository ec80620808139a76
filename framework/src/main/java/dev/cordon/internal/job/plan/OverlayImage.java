package dev.cordon.internal.job.plan;

import dev.cordon.Overlay;
import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;

/**
 * An overlay whose image a worker has decoded.
 *
 * @param shape the image's own, of which {@code pixels} may be a smaller version
 * @param pixels rows of RGBA in sRGB
 */
public record OverlayImage(
    Overlay overlay, PictureShape shape, Bytes pixels, int rowPixels, List<String> warnings) {
  private static final Key<Bytes> PIXELS = new Key<>("engine.overlay", Bytes.class);
  private static final Key<Integer> ROW_PIXELS =
      new Key<>("engine.overlay-row-pixels", Integer.class);
  private static final Key<Integer> LEFT = new Key<>("engine.overlay-left", Integer.class);
  private static final Key<Integer> TOP = new Key<>("engine.overlay-top", Integer.class);
  private static final Key<Integer> WIDTH = new Key<>("engine.overlay-width", Integer.class);
  private static final Key<Integer> HEIGHT = new Key<>("engine.overlay-height", Integer.class);

  /**
   * Returns a converter's entries.
   *
   * @param scale what a rendition has made of a pixel, in which the overlay's lengths are given
   */
  MediaFormat entriesFor(PictureShape output, double scale) {
    double across = output.shownWidth() / output.width();
    int marginX = (int) Math.round(overlay.margin() * scale / across);
    int marginY = (int) Math.round(overlay.margin() * scale);
    double roomX = output.width() - 2.0 * marginX;
    double roomY = output.height() - 2.0 * marginY;
    if (Math.min(roomX, roomY) < 1) {
      throw MediaException.unsupported(
          "a margin of "
              + overlay.margin()
              + " leaves no room for the overlay in a picture of "
              + output.width()
              + "x"
              + output.height()
              + "; give a smaller one");
    }
    double askedWidth =
        overlay.widthShare().isPresent()
            ? overlay.widthShare().getAsDouble() * output.shownWidth()
            : scale
                * (overlay.width().isPresent() ? overlay.width().getAsInt() : shape.shownWidth());
    double growth =
        Math.min(Math.min(askedWidth, roomX * across) / shape.shownWidth(), roomY / shape.height());
    int width = (int) Math.max(1, Math.round(shape.shownWidth() * growth / across));
    int height = (int) Math.max(1, Math.round(shape.height() * growth));
    int spareX = output.width() - width;
    int spareY = output.height() - height;
    return MediaFormat.EMPTY
        .with(PIXELS, pixels)
        .with(ROW_PIXELS, rowPixels)
        .with(WIDTH, width)
        .with(HEIGHT, height)
        .with(
            LEFT,
            switch (overlay.position()) {
              case TOP_LEFT, BOTTOM_LEFT -> marginX;
              case TOP_RIGHT, BOTTOM_RIGHT -> spareX - marginX;
              case CENTRE -> spareX / 2;
            })
        .with(
            TOP,
            switch (overlay.position()) {
              case TOP_LEFT, TOP_RIGHT -> marginY;
              case BOTTOM_LEFT, BOTTOM_RIGHT -> spareY - marginY;
              case CENTRE -> spareY / 2;
            });
  }
}
