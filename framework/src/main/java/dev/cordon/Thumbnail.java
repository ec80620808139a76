package dev.cordon;

import java.awt.image.BufferedImage;
import java.time.Duration;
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
  Thumbnail size(int longerSide);

  /**
   * Takes the frame that shows at a time, or the last if that is past the end. Without this, it
   * takes the first.
   */
  Thumbnail at(Duration time);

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

  /** Starts {@link #toImage()} as {@link Transcode#runAsync()} starts a transcode. */
  CompletableFuture<BufferedImage> toImageAsync();

  /** Starts {@link #writeTo} as {@link Transcode#runAsync()} starts a transcode. */
  CompletableFuture<Transcode.Result> writeToAsync(Destination destination);
}
