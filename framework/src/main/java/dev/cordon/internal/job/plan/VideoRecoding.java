package dev.cordon.internal.job.plan;

import dev.cordon.CodecCapabilities;
import dev.cordon.Effort;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.function.Consumer;

/** Works out the size, depth and colours of a transcode's pictures. */
public final class VideoRecoding {
  private static final int MATRIX_RGB = 0;
  private static final int MATRIX_BT709 = 1;
  private static final int MATRIX_BT601 = 6;
  private static final ColorAspects BT709 =
      new ColorAspects(1, 1, MATRIX_BT709, ColorAspects.RANGE_LIMITED);

  /** Lets Cordon's own encoders look ahead, and reorder frames. */
  private static final Key<Integer> WHOLE_FILE = new Key<>("engine.whole-file", Integer.class);

  /** For an encoder with the feature {@code effort}: -1 is faster, and 1 is smaller. */
  public static final Key<Integer> EFFORT = new Key<>("engine.effort", Integer.class);

  private VideoRecoding() {}

  /** Returns the value of {@link #EFFORT}. */
  public static int codeOf(Effort effort) {
    return switch (effort) {
      case FASTER -> -1;
      case BALANCED -> 0;
      case SMALLER -> 1;
    };
  }

  public static Recoding plan(
      MediaFormat source,
      String type,
      CodecCapabilities encoder,
      TrackRequest request,
      OutputContainer container,
      Consumer<String> warn) {
    if (!source.has(Keys.WIDTH)) {
      throw MediaException.malformed(
          "its video track has no picture that tells its size; get the file again, or leave the"
              + " video out");
    }
    if (needsDolbyVision(source)) {
      throw MediaException.unsupported(
          "its video is Dolby Vision profile "
              + source.require(Keys.DOLBY_VISION_PROFILE)
              + ", whose colours only Dolby's decoder can restore; copy it into an MP4 with"
              + " --video-codec copy");
    }
    boolean deep = isDeep(source) && encoder.codedPixelFormats().contains(PixelFormat.I420P10);
    PixelFormat pixels =
        deep || !encoder.codedPixelFormats().contains(PixelFormat.I420)
            ? PixelFormat.I420P10
            : PixelFormat.I420;
    boolean toneMaps = ColorAspects.of(source).isHdr() && !deep;
    if (toneMaps) {
      warn.accept(
          "its HDR video is tone-mapped to SDR; av1 keeps HDR, and so does vp9 where the system has"
              + " libvpx");
    } else if (source.has(Keys.DOLBY_VISION_PROFILE)) {
      warn.accept("its Dolby Vision metadata is left out, and its base layer is kept");
    }
    PictureEdits edits = new PictureEdits(PictureShape.upright(source), request.picture());
    PictureShape shape = edits.framedFor(type, encoder, warn);
    MediaFormat picture =
        shape
            .toFormat()
            .with(colors(toneMaps ? BT709 : shown(source, deep), type, shape).toFormat());
    boolean decodesAlpha = decodesAlpha(source);
    if (source.get(Keys.HAS_ALPHA, 0) == 1 && !decodesAlpha) {
      warn.accept("its transparency is left out, since it is HDR");
    }
    boolean keepsAlpha =
        decodesAlpha
            && encoder.features().contains("alpha")
            && ContainerFeatures.hasBlockAdditions(container);
    MediaFormat encoded =
        picture
            .with(Keys.MIME, type)
            .with(Keys.CODED_PIXEL_FORMAT, pixels.label())
            .with(keepsAlpha ? source.only(Keys.HAS_ALPHA) : MediaFormat.EMPTY)
            .with(toneMaps ? MediaFormat.EMPTY : source.only(Keys.HDR_STATIC_INFO));
    encoded = encoded.with(WHOLE_FILE, 1).with(rateOf(source, picture, encoder, request));
    if (request.output().has(EFFORT) && !encoder.features().contains("effort")) {
      warn.accept("the encoder of " + type + " has one speed, so the effort has no effect");
    }
    encoded = encoded.with(request.output().only(EFFORT));
    return new Recoding(
        decodedLayout(source),
        (keepsAlpha ? MediaFormat.EMPTY : picture)
            .with(edits.target(source, shape))
            .with(Keys.PIXEL_FORMAT, (keepsAlpha ? PixelFormat.RGBA : pixels).label())
            .with(request.output().only(ConstantRate.KEY)),
        encoded);
  }

  /** Returns an encoder's frame rate, and its bitrate or its quality. */
  private static MediaFormat rateOf(
      MediaFormat source, MediaFormat picture, CodecCapabilities encoder, TrackRequest request) {
    int mostFrames = encoder.frameRates().upper();
    if (request.output().get(ConstantRate.KEY, 0.0) > mostFrames) {
      throw MediaException.unsupported(
          "the encoder takes up to " + mostFrames + " frames a second; ask for that or less");
    }
    // Odd timestamps can make the average rate absurd. It only guides the encoder; frames keep
    // their times.
    double frameRate =
        request
            .output()
            .get(ConstantRate.KEY, Math.min(source.get(Keys.FRAME_RATE, 30.0), mostFrames));
    MediaFormat rate = MediaFormat.EMPTY.with(Keys.FRAME_RATE, frameRate);
    if (request.bitrate().isEmpty() && encoder.bitrateModes().contains(BitrateMode.CQ)) {
      return rate.with(request.output().only(Keys.QUALITY));
    }
    if (request.output().has(Keys.QUALITY)) {
      throw MediaException.unsupported(
          request.bitrate().isPresent()
              ? "a quality and a video bitrate can't both be kept; leave one out"
              : "the encoder has no constant quality; give a video bitrate in place of it");
    }
    return rate.with(
        Keys.BITRATE,
        request.bitrate().orElseGet(() -> usualBitrate(picture, frameRate, encoder.bitrates())));
  }

  /** Plans how a later input of a join reaches the encoder that was planned for the first. */
  public static Recoding following(Recoding first, MediaFormat source, TrackRequest request) {
    return new Recoding(
        decodedLayout(source),
        first
            .converted()
            .with(
                new PictureEdits(PictureShape.upright(source), request.picture())
                    .ofInput(source, PictureShape.upright(first.encoded()))),
        first.encoded());
  }

  /**
   * Returns what a video's decoder is asked for. RGBA is the one layout of frames that has alpha.
   */
  public static MediaFormat decodedLayout(MediaFormat source) {
    return MediaFormat.EMPTY.with(
        Keys.PIXEL_FORMAT, decodesAlpha(source) ? PixelFormat.RGBA.label() : PixelFormat.AS_CODED);
  }

  public static boolean needsDolbyVision(MediaFormat source) {
    return source.has(Keys.DOLBY_VISION_PROFILE)
        && source.get(Keys.DOLBY_VISION_COMPATIBILITY, 0) == 0;
  }

  /** Tone mapping takes no alpha. */
  static boolean decodesAlpha(MediaFormat source) {
    return source.get(Keys.HAS_ALPHA, 0) == 1 && !ColorAspects.of(source).isHdr();
  }

  static boolean keepsDepth(MediaFormat source, CodecCapabilities encoder) {
    return encoder
        .codedPixelFormats()
        .contains(isDeep(source) && !decodesAlpha(source) ? PixelFormat.I420P10 : PixelFormat.I420);
  }

  /** Returns whether a track would lose by 8 bits. */
  private static boolean isDeep(MediaFormat source) {
    return ColorAspects.of(source).isHdr()
        || source
            .get(Keys.CODED_PIXEL_FORMAT)
            .map(PixelFormat::labelled)
            .filter(pixels -> pixels.bitDepth() > Byte.SIZE)
            .isPresent();
  }

  /** About what the CDD's tables give HD video: a seventh of a bit for each pixel. */
  private static int usualBitrate(
      MediaFormat picture, double frameRate, CodecCapabilities.Range allowed) {
    return Math.clamp(
        Math.round(frameRate * picture.require(Keys.WIDTH) * picture.require(Keys.HEIGHT) / 7),
        allowed.lower(),
        allowed.upper());
  }

  /** Deep video that states no transfer may be HDR, so a deep output doesn't call it SDR. */
  private static ColorAspects shown(MediaFormat source, boolean staysDeep) {
    ColorAspects stated = ColorAspects.of(source);
    ColorAspects assumed =
        stated.assumedFor(source.require(Keys.WIDTH), source.require(Keys.HEIGHT));
    return staysDeep && stated.transfer() == ColorAspects.UNSPECIFIED
        ? new ColorAspects(stated.primaries(), stated.transfer(), assumed.matrix(), assumed.range())
        : assumed;
  }

  /** Keeps the source's matrix and range, if the format can state them and players heed that. */
  private static ColorAspects colors(ColorAspects source, String type, PictureShape shape) {
    int matrix = source.matrix() == MATRIX_RGB ? MATRIX_BT709 : source.matrix();
    int range = source.matrix() == MATRIX_RGB ? ColorAspects.RANGE_LIMITED : source.range();
    switch (type) {
      case MediaTypes.VIDEO_VP8 -> {
        matrix = MATRIX_BT601;
        range = ColorAspects.RANGE_LIMITED;
      }
      case MediaTypes.VIDEO_H263, MediaTypes.VIDEO_MPEG4 -> {
        matrix =
            ColorAspects.of(MediaFormat.EMPTY).assumedFor(shape.width(), shape.height()).matrix();
        range = ColorAspects.RANGE_LIMITED;
      }
      case MediaTypes.VIDEO_MPEG2 -> range = ColorAspects.RANGE_LIMITED;
      default -> {}
    }
    return new ColorAspects(source.primaries(), source.transfer(), matrix, range);
  }
}
