package dev.cordon.cli;

import dev.cordon.Fit;
import dev.cordon.Overlay;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that change a picture, which {@code transcode} and {@code thumbnail} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PictureOptions {
  private static final Pattern CROP =
      Pattern.compile("(\\d{1,6})[xX\\u00D7](\\d{1,6})\\+(\\d{1,6})\\+(\\d{1,6})");
  private static final Pattern WIDTH = Pattern.compile("(\\d{1,6})|(\\d{1,3}(?:\\.\\d{1,6})?)%");

  /** A part of a picture, in pixels. */
  record Crop(int left, int top, int width, int height) {}

  @Option(
      names = "--fit",
      paramLabel = "HOW",
      description =
          "contain (inside --size; the default), cover (fill it, and keep the middle) or pad (add"
              + " black bars).")
  private Optional<String> fit;

  @Option(names = "--never-enlarge", description = "Do not scale a small picture up to --size.")
  private boolean neverEnlarge;

  @Option(
      names = "--crop",
      paramLabel = "WxH+X+Y",
      description = "Keep this part of the upright picture.")
  private Optional<String> crop;

  @Option(
      names = "--rotate",
      paramLabel = "DEGREES",
      description = "Turn it clockwise by 90, 180 or 270, after any crop.")
  private int rotationDegrees;

  @Option(
      names = "--overlay",
      paramLabel = "FILE",
      description = "Lay this image on top, such as a logo.")
  private Optional<String> overlay;

  @Option(
      names = "--overlay-at",
      paramLabel = "PLACE",
      description = "top-left, top-right, bottom-left, bottom-right (the default) or centre.")
  private Optional<String> overlayPosition;

  @Option(
      names = "--overlay-margin",
      paramLabel = "PIXELS",
      description = "Its distance from the edges. The default is 0.")
  private Optional<Integer> overlayMargin;

  @Option(
      names = "--overlay-size",
      paramLabel = "WIDTH",
      description = "Its width: 120 pixels, or 20%% of the picture's.")
  private Optional<String> overlayWidth;

  Optional<Fit> fit() {
    return fit.map(word -> Quantities.choice(Fit.class, word));
  }

  boolean neverEnlarges() {
    return neverEnlarge;
  }

  int rotationDegrees() {
    return rotationDegrees;
  }

  Optional<Crop> crop() {
    return crop.map(
        text -> {
          Matcher parts = CROP.matcher(text.strip());
          if (!parts.matches()) {
            throw new TypeConversionException(
                "'"
                    + text
                    + "' is no crop; write it as 640x360+100+20: the size, then left and top");
          }
          return new Crop(
              Integer.parseInt(parts.group(3)), Integer.parseInt(parts.group(4)),
              Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
        });
  }

  Optional<Overlay> overlay(JobOptions job) {
    if (overlay.isEmpty()) {
      if (overlayPosition.isPresent() || overlayMargin.isPresent() || overlayWidth.isPresent()) {
        throw new TypeConversionException(
            "--overlay-at, --overlay-margin and --overlay-size need --overlay");
      }
      return Optional.empty();
    }
    if (overlay.get().equals(FileArguments.STANDARD_STREAM)) {
      throw new TypeConversionException("--overlay takes a file, and not standard input");
    }
    Overlay image = Overlay.of(job.source(overlay.get())).withMargin(overlayMargin.orElse(0));
    Overlay placed =
        overlayPosition
            .map(
                word ->
                    image.at(
                        Quantities.choice(
                            Overlay.Position.class, word.replace("center", "centre"))))
            .orElse(image);
    return Optional.of(overlayWidth.map(text -> sized(placed, text)).orElse(placed));
  }

  private static Overlay sized(Overlay image, String text) {
    Matcher width = WIDTH.matcher(text.strip());
    if (!width.matches()) {
      throw new TypeConversionException("'" + text + "' is no width; write it as 120 or 20%");
    }
    return width.group(1) != null
        ? image.withWidth(Integer.parseInt(width.group(1)))
        : image.withWidthShare(Double.parseDouble(width.group(2)) / 100);
  }
}
