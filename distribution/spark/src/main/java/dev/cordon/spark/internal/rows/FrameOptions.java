package dev.cordon.spark.internal.rows;

import dev.cordon.Fit;
import dev.cordon.ReadOptions;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Size;
import dev.cordon.spark.internal.config.Options;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Which frames are rows, and in what form.
 *
 * @param imageType nothing for packed RGB
 */
record FrameOptions(
    Optional<Duration> every,
    Optional<Size> box,
    Fit fit,
    Optional<String> imageType,
    Optional<Integer> quality) {
  static final List<String> NAMES = List.of("every", "size", "fit", "format", "quality");

  static FrameOptions of(Options options) {
    return new FrameOptions(
        options.seconds("every", Duration.ofMillis(1)),
        options.box("size"),
        options.choice("fit", Fit.class).orElse(Fit.CONTAIN),
        options
            .word("format", "rgb", "jpeg", "jpg", "png")
            .filter(format -> !format.equals("rgb"))
            .map(format -> format.equals("png") ? MediaTypes.IMAGE_PNG : MediaTypes.IMAGE_JPEG),
        options.number("quality", 0, 100));
  }

  /** Frames are scaled and converted only if a selected column depends on that. */
  ReadOptions forReader(RowRequest request) {
    ReadOptions limited = ReadOptions.DEFAULT.withLimits(request.limits());
    ReadOptions sampled = every.map(limited::withFrameEvery).orElse(limited);
    if (!request.selectsAny("width", "height", "data")) {
      return sampled.withDecoderSettings(
          MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED));
    }
    return box.map(size -> sampled.withSize(size.width(), size.height(), fit))
        .orElseGet(sampled::withUpright)
        .withPixelFormat(PixelFormat.RGB)
        .withSrgb();
  }
}
