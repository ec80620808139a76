package dev.cordon.registry;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;

/** The setting {@code max-image-pixels}. */
public record PixelLimit(int maxPixels) {
  /** For the pictures that Cordon makes itself. */
  public static final PixelLimit NONE = new PixelLimit(Integer.MAX_VALUE);

  /**
   * Refuses an image whose header is over the limit, and has its decoder refuse whatever else is.
   */
  public MediaFormat applyTo(MediaFormat format) {
    if (!format.isImage()) {
      return format;
    }
    int most = Math.min(maxPixels, format.get(Keys.MAX_PIXELS, maxPixels));
    int width = format.get(Keys.WIDTH, 0);
    int height = format.get(Keys.HEIGHT, 0);
    if ((long) width * height > most) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "it is "
              + width
              + "x"
              + height
              + ", which is over the limit of "
              + most
              + " pixels; if the file is sound, raise the setting max-image-pixels"
              + " (CORDON_MAX_IMAGE_PIXELS)");
    }
    return format.with(Keys.MAX_PIXELS, most);
  }
}
