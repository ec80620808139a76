package dev.cordon.pipeline;

import dev.cordon.CodecCapabilities;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.Set;
import java.util.function.Consumer;

/** Works out the size, depth and colours of a transcode's pictures. */
final class VideoRecoding {
  private static final int MATRIX_RGB = 0;
  private static final int MATRIX_BT709 = 1;
  private static final int MATRIX_BT601 = 6;
  private static final Set<Integer> HDR_TRANSFERS = Set.of(16, 18);

  private VideoRecoding() {}

  static Recoding plan(
      MediaFormat source,
      String type,
      CodecCapabilities encoder,
      TrackRequest request,
      Consumer<String> warn) {
    if (!source.has(Keys.WIDTH)) {
      throw MediaException.malformed(
          "its video track has no picture that tells its size; get the file again, or leave the"
              + " video out");
    }
    boolean deep =
        source
            .get(Keys.CODED_PIXEL_FORMAT)
            .map(PixelFormat::labelled)
            .filter(pixels -> pixels.bitDepth() > Byte.SIZE)
            .isPresent();
    PixelFormat pixels =
        deep && encoder.codedPixelFormats().contains(PixelFormat.I420P10)
            ? PixelFormat.I420P10
            : PixelFormat.I420;
    ColorAspects colors = colors(ColorAspects.of(source), type);
    if (HDR_TRANSFERS.contains(colors.transfer()) && pixels == PixelFormat.I420) {
      warn.accept("its HDR video is kept at 8 bits, and may show bands");
    }
    MediaFormat picture = shape(source, encoder, request).with(colors.toFormat());

    MediaFormat encoded =
        picture.with(Keys.MIME, type).with(Keys.CODED_PIXEL_FORMAT, pixels.label());
    // Odd timestamps can make the average rate absurd. It only guides the encoder; frames keep
    // their times.
    double frameRate = Math.min(source.get(Keys.FRAME_RATE, 30.0), encoder.frameRates().upper());
    encoded = encoded.with(Keys.FRAME_RATE, frameRate);
    if (request.bitrate().isPresent()) {
      encoded = encoded.with(Keys.BITRATE, request.bitrate().getAsInt());
    } else if (!encoder.bitrateModes().contains(BitrateMode.CQ)) {
      encoded = encoded.with(Keys.BITRATE, usualBitrate(picture, frameRate, encoder.bitrates()));
    }
    return new Recoding(
        MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED),
        picture
            .with(Keys.MIME, MediaTypes.VIDEO_RAW)
            .with(Keys.PIXEL_FORMAT, pixels.label())
            .with(source.only(Keys.ROTATION_DEGREES, Keys.MIRRORED)),
        encoded);
  }

  /** About what the CDD's tables give HD video: a seventh of a bit for each pixel. */
  private static int usualBitrate(
      MediaFormat picture, double frameRate, CodecCapabilities.Range allowed) {
    return Math.clamp(
        Math.round(frameRate * picture.require(Keys.WIDTH) * picture.require(Keys.HEIGHT) / 7),
        allowed.lower(),
        allowed.upper());
  }

  private static ColorAspects colors(ColorAspects source, String type) {
    // VP8 has no way to state any other matrix or range.
    if (type.equals(MediaTypes.VIDEO_VP8)
        && (source.matrix() != ColorAspects.UNSPECIFIED
            || source.range() == ColorAspects.RANGE_FULL)) {
      return new ColorAspects(
          source.primaries(), source.transfer(), MATRIX_BT601, ColorAspects.RANGE_LIMITED);
    }
    return source.matrix() == MATRIX_RGB
        ? new ColorAspects(
            source.primaries(), source.transfer(), MATRIX_BT709, ColorAspects.RANGE_LIMITED)
        : source;
  }

  /** Returns the size of the upright picture, and the shape of its pixels. */
  private static MediaFormat shape(
      MediaFormat source, CodecCapabilities encoder, TrackRequest request) {
    boolean sideways = source.get(Keys.ROTATION_DEGREES, 0) % 180 != 0;
    double width = source.require(sideways ? Keys.HEIGHT : Keys.WIDTH);
    double height = source.require(sideways ? Keys.WIDTH : Keys.HEIGHT);
    int sarWidth = source.get(sideways ? Keys.SAR_HEIGHT : Keys.SAR_WIDTH, 1);
    int sarHeight = source.get(sideways ? Keys.SAR_WIDTH : Keys.SAR_HEIGHT, 1);
    int widthStep = encoder.widthAlignment();
    int heightStep = encoder.heightAlignment();
    if (request.box().isPresent()) {
      TrackRequest.Box box = request.box().get();
      double shownWidth = width * sarWidth / sarHeight;
      double scale = Math.min(box.width() / shownWidth, box.height() / height);
      // Even sizes suit every player, and have square pixels here.
      widthStep = Math.max(widthStep, 2);
      heightStep = Math.max(heightStep, 2);
      width = Math.min(box.width(), Math.rint(shownWidth * scale / widthStep) * widthStep);
      height = Math.min(box.height(), Math.rint(height * scale / heightStep) * heightStep);
      sarWidth = 1;
      sarHeight = 1;
    }
    return MediaFormat.EMPTY
        .with(Keys.WIDTH, Math.max(widthStep, (int) width / widthStep * widthStep))
        .with(Keys.HEIGHT, Math.max(heightStep, (int) height / heightStep * heightStep))
        .with(Keys.SAR_WIDTH, sarWidth)
        .with(Keys.SAR_HEIGHT, sarHeight);
  }
}
