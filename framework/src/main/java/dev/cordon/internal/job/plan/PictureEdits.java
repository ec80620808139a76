package dev.cordon.internal.job.plan;

import dev.cordon.CodecCapabilities;
import dev.cordon.Fit;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Works out the geometry of a {@link PictureRequest} for one upright picture, and tells a converter
 * of it. The converter is given shares of the picture, since frames may come at another size.
 */
public record PictureEdits(PictureShape upright, PictureRequest request) {
  private static final Key<Double> LEFT = new Key<>("engine.region-left", Double.class);
  private static final Key<Double> TOP = new Key<>("engine.region-top", Double.class);
  private static final Key<Double> WIDTH = new Key<>("engine.region-width", Double.class);
  private static final Key<Double> HEIGHT = new Key<>("engine.region-height", Double.class);
  private static final Key<Integer> COVERS = new Key<>("engine.covers", Integer.class);
  private static final Key<Double> PADDED_SHARE = new Key<>("engine.padded-share", Double.class);

  public PictureEdits {
    Region crop = request.crop().orElse(new Region(0, 0, 0, 0));
    if ((long) crop.left() + crop.width() > upright.width()
        || (long) crop.top() + crop.height() > upright.height()) {
      throw MediaException.unsupported(
          "the crop "
              + crop
              + " reaches outside its upright picture, which is "
              + upright.width()
              + "x"
              + upright.height()
              + "; give one within that");
    }
  }

  /**
   * Returns the target of a converter that makes upright frames with square pixels.
   *
   * @param frame the format of the first frame
   * @param orientation has the turn that the frames need
   */
  public static MediaFormat converterTarget(
      MediaFormat frame, MediaFormat orientation, PictureRequest request, PixelFormat pixels) {
    MediaFormat source =
        frame
            .only(Keys.WIDTH, Keys.HEIGHT, Keys.SAR_WIDTH, Keys.SAR_HEIGHT)
            .with(orientation.only(Keys.ROTATION_DEGREES, Keys.MIRRORED));
    PictureEdits edits = new PictureEdits(PictureShape.upright(source), request);
    return edits.target(source, edits.framed()).with(Keys.PIXEL_FORMAT, pixels.label());
  }

  /** Returns what is left after the crop and the rotation. */
  private PictureShape content() {
    return request
        .crop()
        .map(
            crop ->
                new PictureShape(
                    crop.width(), crop.height(), upright.sarWidth(), upright.sarHeight()))
        .orElse(upright)
        .turnedBy(request.rotationDegrees());
  }

  /** Returns the factor by which the content's height would change, if it might grow. */
  private double scaleToBox() {
    PictureShape content = content();
    if (request.box().isEmpty()) {
      return mostUnenlargedScale();
    }
    double across = request.box().get().width() / content.shownWidth();
    double down = (double) request.box().get().height() / content.height();
    return request.fit() == Fit.COVER ? Math.max(across, down) : Math.min(across, down);
  }

  /** Returns the factor by which the content's height changes. */
  public double scale() {
    return request.enlarges() ? scaleToBox() : Math.min(scaleToBox(), mostUnenlargedScale());
  }

  /** However wide its pixels claim to be, a picture grows to no more than twice its width. */
  private double mostUnenlargedScale() {
    PictureShape content = content();
    return Math.min(1, 2 * content.width() / content.shownWidth());
  }

  /** Returns the result's size, with square pixels, where no encoder has a say. */
  public PictureShape framed() {
    if (request.box().isEmpty() || request.fit() == Fit.CONTAIN) {
      return PictureShape.rounded(content().shownWidth() * scale(), content().height() * scale());
    }
    double shrink = request.fit() == Fit.COVER ? scale() / scaleToBox() : 1;
    TrackRequest.Box box = request.box().get();
    return PictureShape.rounded(box.width() * shrink, box.height() * shrink);
  }

  /** Returns the result's size, or the nearest that an encoder takes. */
  PictureShape framedFor(String type, CodecCapabilities encoder, Consumer<String> warn) {
    if (request.renditionHeight().isPresent()) {
      TrackRequest.Box box =
          new TrackRequest.Box(Integer.MAX_VALUE, request.renditionHeight().getAsInt());
      return (request.fit() == Fit.CONTAIN ? content() : framed())
          .fittedTo(type, encoder, Optional.of(box), warn);
    }
    if (request.fit() == Fit.CONTAIN) {
      // Where it would have to grow and may not, the picture stays as it is.
      return content()
          .fittedTo(
              type,
              encoder,
              request.box().filter(unused -> request.enlarges() || scaleToBox() < 1),
              warn);
    }
    PictureShape wanted = framed();
    PictureShape taken = wanted.fittedTo(type, encoder, Optional.empty(), unused -> {});
    boolean isExact = request.fit() == Fit.PAD || scale() == scaleToBox();
    if (isExact && !taken.equals(wanted)) {
      warn.accept(
          "the encoder can't take "
              + wanted.width()
              + "x"
              + wanted.height()
              + ", so its picture is "
              + taken.width()
              + "x"
              + taken.height());
    }
    return taken;
  }

  /**
   * Returns a converter's target for frames of {@code source}, but for their layout and colours.
   */
  public MediaFormat target(MediaFormat source, PictureShape output) {
    MediaFormat target =
        output.toFormat().with(Keys.MIME, MediaTypes.VIDEO_RAW).with(ofInput(source, output));
    double renditionScale =
        request.renditionHeight().isPresent() ? (double) output.height() / framed().height() : 1;
    return request
        .overlay()
        .map(overlay -> target.with(overlay.entriesFor(output, renditionScale)))
        .orElse(target);
  }

  /** Returns the entries of a target that depend on the input. They replace those of another. */
  MediaFormat ofInput(MediaFormat source, PictureShape output) {
    int degrees = source.get(Keys.ROTATION_DEGREES, 0);
    boolean mirrored = source.get(Keys.MIRRORED, 0) == 1;
    // The converter mirrors after its turn, which reverses a turn that should come after both.
    int wholeTurn = Math.floorMod(degrees + (mirrored ? -1 : 1) * request.rotationDegrees(), 360);
    MediaFormat entries =
        MediaFormat.EMPTY
            .with(Keys.ROTATION_DEGREES, wholeTurn)
            .with(Keys.MIRRORED, mirrored ? 1 : 0);
    if (request.crop().isPresent()) {
      Region crop = trimmedTo(output, request.crop().get());
      Region stored =
          (mirrored ? crop.mirroredIn(upright.width()) : crop)
              .beforeTurn(degrees, upright.width(), upright.height());
      PictureShape whole = upright.turnedBy(degrees);
      entries =
          entries
              .with(LEFT, (double) stored.left() / whole.width())
              .with(TOP, (double) stored.top() / whole.height())
              .with(WIDTH, (double) stored.width() / whole.width())
              .with(HEIGHT, (double) stored.height() / whole.height());
    }
    return switch (request.fit()) {
      case CONTAIN -> entries;
      case COVER -> entries.with(COVERS, 1);
      case PAD -> entries.with(PADDED_SHARE, scale() / scaleToBox());
    };
  }

  /** Where an encoder needs even sides, losing a row is better than blurring them all. */
  private Region trimmedTo(PictureShape output, Region crop) {
    PictureShape room = output.turnedBy(request.rotationDegrees());
    return crop.width() / 2 * 2 == room.width() && crop.height() / 2 * 2 == room.height()
        ? new Region(crop.left(), crop.top(), room.width(), room.height())
        : crop;
  }
}
