package dev.cordon.libav.image;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One image of a file, as its header describes it.
 *
 * @param format its type, its size as it is stored, and what else is known
 * @param decoder gives its frames to a job
 */
public record StoredImage(MediaFormat format, Consumer<Decoding> decoder) {
  /** A greater stretch is a mistake of the file's writer. */
  private static final int MAX_PIXEL_ASPECT = 4;

  /** Returns an image of one frame. */
  public static StoredImage still(MediaFormat format, Function<Decoding, Picture> decoder) {
    return new StoredImage(format, job -> job.emit(decoder.apply(job), format, 0, 0));
  }

  /** Returns this image, with a warning for the job that decodes it unless its file is whole. */
  public StoredImage warningUnless(BooleanSupplier isWhole) {
    return new StoredImage(
        format,
        job -> {
          if (!isWhole.getAsBoolean()) {
            job.warnOfDamage();
          }
          decoder.accept(job);
        });
  }

  /** Returns the entries that every image has. */
  public static MediaFormat describe(
      String type, int width, int height, int bitDepth, boolean hasAlpha) {
    if (width <= 0 || height <= 0) {
      throw MediaException.malformed(
          "its header says that it is " + width + "x" + height + "; get the file again");
    }
    return MediaFormat.video(type, width, height)
        .with(Keys.FRAME_COUNT, 1)
        .with(Keys.BITS_PER_SAMPLE, bitDepth)
        .with(Keys.HAS_ALPHA, hasAlpha ? 1 : 0);
  }

  /** Returns the entries for pixels of a shape, or none if they are square. */
  public static MediaFormat pixelShape(int width, int height) {
    return width <= 0
            || height <= 0
            || width == height
            || Math.max(width, height) > (long) MAX_PIXEL_ASPECT * Math.min(width, height)
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY.with(Keys.SAR_WIDTH, width).with(Keys.SAR_HEIGHT, height);
  }

  /** Returns the entries of an animation. */
  public static MediaFormat timing(List<Long> durationsUs) {
    return durationsUs.size() < 2
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY
            .with(Keys.FRAME_COUNT, durationsUs.size())
            .with(Keys.DURATION_US, durationsUs.stream().mapToLong(Long::longValue).sum());
  }

  /** Returns how long browsers show a frame of GIF, WebP or PNG, which is what its maker saw. */
  public static long shownUs(long statedUs) {
    return statedUs <= 10_000 ? 100_000 : statedUs;
  }
}
