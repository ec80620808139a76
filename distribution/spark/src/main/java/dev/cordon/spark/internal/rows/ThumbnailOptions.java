package dev.cordon.spark.internal.rows;

import dev.cordon.Fit;
import dev.cordon.Thumbnail;
import dev.cordon.media.Size;
import dev.cordon.spark.internal.config.Options;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How a thumbnail is made.
 *
 * @param at nothing for a telling frame
 */
public record ThumbnailOptions(
    Size box, Fit fit, String format, Optional<Integer> quality, Optional<Duration> at) {
  public static final List<String> NAMES = List.of("size", "fit", "format", "quality", "at");

  public static ThumbnailOptions of(Options options) {
    boolean isAuto = options.text("at").filter("auto"::equalsIgnoreCase).isPresent();
    return new ThumbnailOptions(
        options.box("size").orElse(new Size(320, 320)),
        options.choice("fit", Fit.class).orElse(Fit.CONTAIN),
        options.word("format", "jpeg", "jpg", "png", "webp").orElse("jpeg"),
        options.number("quality", 0, 100),
        isAuto
            ? Optional.empty()
            : Optional.of(options.seconds("at", Duration.ZERO).orElse(Duration.ZERO)));
  }

  Thumbnail applyTo(Thumbnail plain) {
    Thumbnail sized = plain.size(box.width(), box.height(), fit).format(format);
    Thumbnail encoded = quality.map(sized::quality).orElse(sized);
    return at.map(encoded::at).orElseGet(encoded::atAuto);
  }
}
