package dev.cordon.internal.job.read;

import dev.cordon.Fit;
import dev.cordon.ReadOptions;
import dev.cordon.internal.job.plan.OneByOne;
import dev.cordon.internal.job.plan.PictureEdits;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Size;
import dev.cordon.media.Track;
import dev.cordon.media.VideoFrame;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * Works out a reader's last stage, which turns pictures upright and fits them into a box, and what
 * the stages before it leave to that one.
 */
public final class ReadShape {
  private static final Set<PixelFormat> WITH_ALPHA =
      EnumSet.of(PixelFormat.RGBA, PixelFormat.RGBA16);

  private static final ColorAspects SRGB = new ColorAspects(1, 13, ColorAspects.UNSPECIFIED, 0);

  /** H.273's code points up to these are television's, before BT.2020. */
  private static final int LAST_NARROW_PRIMARIES = 7;

  private static final int LAST_USUAL_MATRIX = 7;

  private final Track track;
  private final ReadOptions options;

  /** Whether the stages before can shrink a picture, and give it its layout themselves. */
  private final boolean isRendered;

  /** Whether sRGB is asked of a video that needs no stage for that. */
  private final boolean isTakenForSrgb;

  private MediaFormat target = MediaFormat.EMPTY;

  /** What the converter doesn't pass on. */
  private MediaFormat kept = MediaFormat.EMPTY;

  ReadShape(Track track, ReadOptions options) {
    this.track = track;
    this.options = options;
    MediaFormat asked = options.decoderSettings();
    boolean wantsSrgb = asked.get(Keys.SRGB, 0) == 1;
    this.isTakenForSrgb = wantsSrgb && options.isUpright() && isSrgbOnceRgb(track.format(), asked);
    this.isRendered = track.format().isImage() || (wantsSrgb && !isTakenForSrgb);
    if (options.isUpright() && track.format().isAudio()) {
      throw MediaException.unsupported(
          "only pictures can be turned or scaled, and this is "
              + track.format().type()
              + "; leave that out");
    }
    if (options.isUpright() && asked.get(Keys.AS_STORED, 0) == 1) {
      throw MediaException.unsupported(
          "a picture can't be both upright and as-stored; leave one of them out");
    }
  }

  private static boolean isSrgbOnceRgb(MediaFormat track, MediaFormat asked) {
    ColorAspects colors = ColorAspects.of(track.with(asked));
    return track.isVideo()
        && !track.has(Keys.HAS_ALPHA)
        && !colors.isHdr()
        && colors.primaries() <= LAST_NARROW_PRIMARIES
        && colors.matrix() <= LAST_USUAL_MATRIX
        && asked.get(Keys.PIXEL_FORMAT, "").startsWith(PixelFormat.RGB.label());
  }

  /** Returns whether anything is known to need this stage, before the first frame. */
  private boolean isNeeded() {
    MediaFormat format = track.format();
    return options.size().isPresent()
        || (options.isUpright() && (isTurned() || !hasSquarePixels(format)));
  }

  private MediaFormat orientation() {
    return track.format().isVideo() ? track.format() : MediaFormat.EMPTY;
  }

  private boolean isTurned() {
    return track.rotationDegrees() != 0 || orientation().get(Keys.MIRRORED, 0) == 1;
  }

  private static boolean hasSquarePixels(MediaFormat format) {
    return Math.max(1, format.get(Keys.SAR_WIDTH, 1))
        == Math.max(1, format.get(Keys.SAR_HEIGHT, 1));
  }

  /** Returns the settings of the stages before this one. */
  MediaFormat settingsBefore() {
    MediaFormat asked = options.decoderSettings();
    if (!isNeeded()) {
      return isTakenForSrgb ? asked.without(Keys.SRGB) : asked;
    }
    if (isRendered) {
      return options.size().map(this::roomFor).orElse(MediaFormat.EMPTY).with(asked);
    }
    // One pass of the scaler changes both the size and the layout.
    boolean keepsAlpha = PixelFormat.requestedBy(asked).filter(WITH_ALPHA::contains).isPresent();
    return asked
        .without(Keys.SRGB)
        .with(VideoRecoding.decodedLayout(keepsAlpha ? track.format() : MediaFormat.EMPTY));
  }

  /** Returns how far a picture may be shrunk early, which spares a large photo most of the work. */
  private MediaFormat roomFor(Size box) {
    MediaFormat across = MediaFormat.EMPTY.with(Keys.FIT_WIDTH, box.width());
    MediaFormat down = MediaFormat.EMPTY.with(Keys.FIT_HEIGHT, box.height());
    if (options.fit() != Fit.COVER) {
      return across.with(down);
    }
    return track
        .displaySize()
        .map(
            own ->
                (long) own.width() * box.height() > (long) own.height() * box.width()
                    ? down
                    : across)
        .orElse(MediaFormat.EMPTY);
  }

  /** Returns a converter's target, or nothing if the frame is as it was asked for. */
  Optional<MediaFormat> targetFor(Frame decoded) {
    if (!options.isUpright() || !(decoded instanceof VideoFrame frame)) {
      return Optional.empty();
    }
    MediaFormat format = frame.format();
    PixelFormat pixels =
        track.format().isImage()
            ? frame.pixelFormat()
            : PixelFormat.requestedBy(options.decoderSettings()).orElse(frame.pixelFormat());
    PictureRequest request =
        options
            .size()
            .or(() -> shownSize(format))
            .map(box -> PictureRequest.DEFAULT.withBox(box.width(), box.height()))
            .orElse(PictureRequest.DEFAULT)
            .withFit(options.fit());
    MediaFormat shaped = PictureEdits.converterTarget(format, orientation(), request, pixels);
    if (!isTurned() && hasSquarePixels(format) && isLaidOutAs(frame, shaped)) {
      return Optional.empty();
    }
    target = shaped.with((isTakenForSrgb ? SRGB : colorsFor(frame, pixels)).toFormat());
    kept = format.only(Keys.ICC_PROFILE, Keys.IS_PREVIEW, Keys.HAS_ALPHA);
    kept = WITH_ALPHA.contains(pixels) ? kept : kept.without(Keys.HAS_ALPHA);
    return Optional.of(target);
  }

  /** However wide its pixels claim to be, a picture grows to no more than twice its width. */
  private Optional<Size> shownSize(MediaFormat frame) {
    long mostPixels = 2L * frame.require(Keys.WIDTH) * frame.require(Keys.HEIGHT);
    return new Track(track.index(), frame.with(orientation().only(Keys.ROTATION_DEGREES)))
        .displaySize()
        .filter(size -> (long) size.width() * size.height() <= mostPixels);
  }

  private static boolean isLaidOutAs(VideoFrame frame, MediaFormat wanted) {
    return frame.width() == wanted.require(Keys.WIDTH)
        && frame.height() == wanted.require(Keys.HEIGHT)
        && frame.pixelFormat().label().equals(wanted.require(Keys.PIXEL_FORMAT));
  }

  /** YUV states its matrix, since a player would assume another at another size. */
  private static ColorAspects colorsFor(VideoFrame frame, PixelFormat pixels) {
    ColorAspects own = ColorAspects.of(frame.format());
    if (!isYuv(pixels)) {
      return new ColorAspects(own.primaries(), own.transfer(), ColorAspects.UNSPECIFIED, 0);
    }
    ColorAspects assumed =
        (isYuv(frame.pixelFormat()) ? own : ColorAspects.of(MediaFormat.EMPTY))
            .assumedFor(frame.width(), frame.height());
    return new ColorAspects(own.primaries(), own.transfer(), assumed.matrix(), assumed.range());
  }

  public static boolean isYuv(PixelFormat pixels) {
    return pixels.planeCount() > 1 && !pixels.label().startsWith("gbr");
  }

  /** Takes over a frame from this stage, and returns it as the reader gives it. */
  Frame finish(Frame frame, String name) {
    if ((target.isEmpty() && !isTakenForSrgb) || !(frame instanceof VideoFrame picture)) {
      return frame;
    }
    if (!target.isEmpty() && !isLaidOutAs(picture, target)) {
      throw OneByOne.anotherPicture(name);
    }
    MediaFormat format = picture.format().with(kept);
    if (isTakenForSrgb) {
      format = format.without(Keys.COLOR_STANDARD, Keys.COLOR_TRANSFER).with(SRGB.toFormat());
    }
    return new VideoFrame(
        format, picture.block(), picture.layout(), picture.timeUs(), picture.durationUs());
  }
}
