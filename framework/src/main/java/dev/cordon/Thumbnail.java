package dev.cordon;

import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One small picture of an image, a video or a cover, to be set up and then taken. It is upright, in
 * sRGB, has square pixels, and carries no metadata.
 */
@ProviderType
public interface Thumbnail {
  /**
   * Sets the longer side in pixels, which is 320 without this. A smaller picture is not enlarged.
   */
  default Thumbnail size(int longerSide) {
    return size(longerSide, longerSide, Fit.CONTAIN);
  }

  /** Sets a box in pixels. A smaller picture is enlarged only to cover it. */
  Thumbnail size(int width, int height, Fit fit);

  /** Gives a picture that is too small to cover its box only the shape of the box. */
  Thumbnail neverEnlarge();

  /** Keeps this part of the upright picture, counted in its own pixels before any scaling. */
  Thumbnail crop(int left, int top, int width, int height);

  /** Turns the upright picture clockwise by a multiple of 90 degrees, after any crop. */
  Thumbnail rotate(int degrees);

  /** Lays an image over the finished picture. */
  Thumbnail overlay(Overlay overlay);

  /**
   * Takes the frame that shows at a time, or the last if that is past the end. Without this, it
   * takes the first.
   */
  Thumbnail at(Duration time);

  /**
   * Takes a telling frame: the first that is not blank, and no part of a fade. If the first 20
   * seconds have none, it takes the best of them.
   */
  Thumbnail atAuto();

  /**
   * Makes a sheet for scrubbing. The video is cut into equal parts, and the tiles show the middle
   * of each, row by row. The size is that of one tile.
   */
  Thumbnail sheet(int columns, int rows);

  /**
   * Names the format of {@link #writeTo} by an extension such as {@code webp}, in place of the
   * destination's.
   */
  Thumbnail format(String extension);

  /** Sets the quality of a lossy format, from 0 to 100. It is 85 without this. */
  Thumbnail quality(int quality);

  /** Gives this job a deadline or limits of its own. */
  Thumbnail limits(JobLimits limits);

  /** Ends this job with a timeout once it has run this long, by the wall clock. */
  default Thumbnail timeout(Duration length) {
    return limits(JobLimits.DEFAULT.withTimeout(length));
  }

  /**
   * Returns the picture, as {@code TYPE_INT_ARGB} if it may have transparency, and else as {@code
   * TYPE_INT_RGB}.
   */
  BufferedImage toImage();

  /**
   * Writes the picture as JPEG, PNG or WebP. If that fails, a file destination is left as it was.
   */
  Transcode.Result writeTo(Destination destination);

  /** Returns the picture in each of several sizes, from one decoding. */
  List<BufferedImage> toImages(List<Box> sizes);

  /**
   * Writes the picture in each of several sizes, from one decoding. No file appears before all are
   * encoded.
   */
  Map<Box, Transcode.Result> writeAll(Map<Box, Destination> destinations);

  /** Starts {@link #toImage()} as {@link Transcode#runAsync()} starts a transcode. */
  CompletableFuture<BufferedImage> toImageAsync();

  /** Starts {@link #writeTo} as {@link Transcode#runAsync()} starts a transcode. */
  CompletableFuture<Transcode.Result> writeToAsync(Destination destination);

  /** One of several sizes: a box in pixels, and how the picture goes into it. */
  record Box(int width, int height, Fit fit) {
    /** Checks that the box is not empty. */
    public Box {
      if (Math.min(width, height) < 1) {
        throw new IllegalArgumentException(
            "a size must be at least 1, not " + Math.min(width, height));
      }
    }

    /** Returns the box in which the longer side has so many pixels. */
    public static Box of(int longerSide) {
      return new Box(longerSide, longerSide, Fit.CONTAIN);
    }
  }
}
