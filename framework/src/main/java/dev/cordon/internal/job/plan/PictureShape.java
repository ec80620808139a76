package dev.cordon.internal.job.plan;

import dev.cordon.CodecCapabilities;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The size of a transcode's upright picture, and the shape of its pixels. */
public record PictureShape(int width, int height, int sarWidth, int sarHeight) {
  /** The sizes of H.263, which takes no others, the smallest first. */
  private static final List<TrackRequest.Box> FIXED_SIZES =
      List.of(
          new TrackRequest.Box(128, 96),
          new TrackRequest.Box(176, 144),
          new TrackRequest.Box(352, 288),
          new TrackRequest.Box(704, 576),
          new TrackRequest.Box(1408, 1152));

  /** Boxes to shrink into, the largest first, where an encoder can't take the source's size. */
  private static final List<Integer> LONG_SIDES =
      List.of(7680, 3840, 2560, 1920, 1280, 1080, 960, 720, 640, 352);

  private static final int MAX_ENLARGED_SIDE = 1920;

  public static PictureShape upright(MediaFormat source) {
    int width =
        source.get(Keys.CROP_RIGHT, source.require(Keys.WIDTH) - 1)
            + 1
            - source.get(Keys.CROP_LEFT, 0);
    int height =
        source.get(Keys.CROP_BOTTOM, source.require(Keys.HEIGHT) - 1)
            + 1
            - source.get(Keys.CROP_TOP, 0);
    int sarWidth = Math.max(1, source.get(Keys.SAR_WIDTH, 1));
    int sarHeight = Math.max(1, source.get(Keys.SAR_HEIGHT, 1));
    return new PictureShape(width, height, sarWidth, sarHeight)
        .turnedBy(source.get(Keys.ROTATION_DEGREES, 0));
  }

  /** Returns the nearest size of whole, square pixels. */
  public static PictureShape rounded(double width, double height) {
    return new PictureShape(
        Math.clamp(Math.round(width), 1, Integer.MAX_VALUE),
        Math.clamp(Math.round(height), 1, Integer.MAX_VALUE),
        1,
        1);
  }

  PictureShape turnedBy(int degrees) {
    return degrees % 180 == 0
        ? this
        : new PictureShape(
            /* width= */ height,
            /* height= */ width,
            /* sarWidth= */ sarHeight,
            /* sarHeight= */ sarWidth);
  }

  /** Returns the width that it would have with square pixels. */
  public double shownWidth() {
    return (double) width * sarWidth / sarHeight;
  }

  /**
   * Returns the shape that fills the box that was asked for, or else the nearest that the encoder
   * takes.
   */
  PictureShape fittedTo(
      String type,
      CodecCapabilities encoder,
      Optional<TrackRequest.Box> box,
      Consumer<String> warn) {
    if (type.equals(MediaTypes.VIDEO_H263)) {
      TrackRequest.Box room = box.orElse(new TrackRequest.Box(width, height));
      return stretchedTo(
          FIXED_SIZES.reversed().stream()
              .filter(size -> size.width() <= room.width() && size.height() <= room.height())
              .findFirst()
              .orElse(FIXED_SIZES.getFirst()));
    }
    if (box.isPresent()) {
      return scaledInto(box.get(), encoder).atLeast(encoder);
    }
    int factor = enlargement(encoder);
    PictureShape own =
        new PictureShape(
                aligned(width * factor, encoder.widthAlignment()),
                aligned(height * factor, encoder.heightAlignment()),
                sarWidth,
                sarHeight)
            .atLeast(encoder);
    Predicate<PictureShape> taken = shape -> encoder.whyUnsupported(shape.toFormat()).isEmpty();
    if (taken.test(own)) {
      return own;
    }
    Optional<PictureShape> smaller =
        LONG_SIDES.stream()
            .filter(side -> side < Math.max(width, height))
            .map(side -> scaledInto(new TrackRequest.Box(side, side), encoder).atLeast(encoder))
            .filter(taken)
            .findFirst();
    smaller.ifPresent(
        shape ->
            warn.accept(
                "its picture is too large for the encoder, and is scaled to "
                    + shape.width
                    + "x"
                    + shape.height));
    return smaller.orElse(own);
  }

  /** Returns by how much a tiny picture grows to be large enough for the encoder. */
  private int enlargement(CodecCapabilities encoder) {
    int factor =
        Math.max(
            Math.ceilDiv(encoder.widths().lower(), Math.max(1, width)),
            Math.ceilDiv(encoder.heights().lower(), Math.max(1, height)));
    return (long) factor * Math.max(width, height) <= MAX_ENLARGED_SIDE ? Math.max(1, factor) : 1;
  }

  /** The converter fits a picture that is still too thin into this, between bars. */
  private PictureShape atLeast(CodecCapabilities encoder) {
    return new PictureShape(
        Math.max(width, encoder.widths().lower()),
        Math.max(height, encoder.heights().lower()),
        sarWidth,
        sarHeight);
  }

  /** Even sizes suit every player, and have square pixels here. */
  private PictureShape scaledInto(TrackRequest.Box box, CodecCapabilities encoder) {
    double shownWidth = shownWidth();
    double scale = Math.min(box.width() / shownWidth, (double) box.height() / height);
    return new PictureShape(
        side(shownWidth * scale, box.width(), encoder.widthAlignment()),
        side(height * scale, box.height(), encoder.heightAlignment()),
        1,
        1);
  }

  private static int side(double pixels, int room, int alignment) {
    int step = Math.max(alignment, 2);
    return aligned((int) Math.min(room, Math.rint(pixels / step) * step), step);
  }

  private static int aligned(int pixels, int step) {
    return Math.max(step, pixels / step * step);
  }

  /** The pixels' shape undoes the stretch. */
  private PictureShape stretchedTo(TrackRequest.Box size) {
    double aspect = (double) sarWidth / sarHeight * width / height * size.height() / size.width();
    BigInteger across =
        BigInteger.valueOf(Math.clamp(Math.round(aspect * 9900), 1, Integer.MAX_VALUE));
    BigInteger common = across.gcd(BigInteger.valueOf(9900));
    return new PictureShape(
        size.width(), size.height(), across.divide(common).intValue(), 9900 / common.intValue());
  }

  MediaFormat toFormat() {
    return MediaFormat.EMPTY
        .with(Keys.WIDTH, width)
        .with(Keys.HEIGHT, height)
        .with(Keys.SAR_WIDTH, sarWidth)
        .with(Keys.SAR_HEIGHT, sarHeight);
  }
}
