package dev.cordon.media;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One stream of a file.
 *
 * @param index its place among the file's tracks, from 0
 */
public record Track(int index, MediaFormat format) {
  /** Returns the track's length, if the file states it. Some state only their own. */
  public Optional<Duration> duration() {
    return Contents.durationOf(format);
  }

  /**
   * Returns the size at which a video or an image is shown: cropped as its container says, widened
   * or narrowed to square pixels, and then turned upright.
   */
  public Optional<Size> displaySize() {
    int storedWidth = format.get(Keys.WIDTH, 0);
    int storedHeight = format.get(Keys.HEIGHT, 0);
    int width = format.get(Keys.CROP_RIGHT, storedWidth - 1) + 1 - format.get(Keys.CROP_LEFT, 0);
    int height = format.get(Keys.CROP_BOTTOM, storedHeight - 1) + 1 - format.get(Keys.CROP_TOP, 0);
    if (!(format.isVideo() || format.isImage()) || width < 1 || height < 1) {
      return Optional.empty();
    }
    int sarWidth = format.get(Keys.SAR_WIDTH, 0);
    int sarHeight = format.get(Keys.SAR_HEIGHT, 0);
    double aspect = sarWidth > 0 && sarHeight > 0 ? (double) sarWidth / sarHeight : 1;
    int along = Math.clamp(Math.round(width * aspect), 1, Integer.MAX_VALUE);
    boolean sideways = rotationDegrees() % 180 != 0;
    return Optional.of(new Size(sideways ? height : along, sideways ? along : height));
  }

  /**
   * Returns the clockwise turn that shows a video's frames upright: 0, 90, 180 or 270. An image is
   * upright once it is decoded, so it has 0.
   */
  public int rotationDegrees() {
    return format.isVideo() ? format.get(Keys.ROTATION_DEGREES, 0) : 0;
  }

  /** Returns the frames a second of a video or an animation, on average. */
  public OptionalDouble frameRate() {
    int frameCount = format.get(Keys.FRAME_COUNT, 1);
    long durationUs = format.get(Keys.DURATION_US, 0L);
    double rate =
        format.get(
            Keys.FRAME_RATE, frameCount > 1 && durationUs > 0 ? frameCount * 1e6 / durationUs : 0);
    return rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty();
  }
}
