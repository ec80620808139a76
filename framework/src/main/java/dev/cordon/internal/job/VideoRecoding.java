package dev.cordon.internal.job;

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
  private static final ColorAspects BT709 =
      new ColorAspects(1, 1, MATRIX_BT709, ColorAspects.RANGE_LIMITED);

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
    if (source.has(Keys.DOLBY_VISION_PROFILE)
        && source.get(Keys.DOLBY_VISION_COMPATIBILITY, 0) == 0) {
      throw MediaException.unsupported(
          "its video is Dolby Vision profile "
              + source.require(Keys.DOLBY_VISION_PROFILE)
              + ", whose colours only Dolby's decoder can restore; copy it with --video-codec"
              + " copy");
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
    ColorAspects colors = colors(toneMaps ? BT709 : ColorAspects.of(source), type);
    MediaFormat picture =
        PictureShape.upright(source)
            .fittedTo(type, encoder, request.box(), warn)
            .toFormat()
            .with(colors.toFormat());
    MediaFormat encoded =
        picture
            .with(Keys.MIME, type)
            .with(Keys.CODED_PIXEL_FORMAT, pixels.label())
            .with(toneMaps ? MediaFormat.EMPTY : source.only(Keys.HDR_STATIC_INFO));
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

  /** Returns whether a track would lose by 8 bits. */
  static boolean isDeep(MediaFormat source) {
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

  private static ColorAspects colors(ColorAspects source, String type) {
    // VP8 and H.263 have no way to state any other matrix or range, and players of MPEG-4 assume
    // none.
    if (Set.of(MediaTypes.VIDEO_VP8, MediaTypes.VIDEO_H263, MediaTypes.VIDEO_MPEG4).contains(type)
        && (source.matrix() != ColorAspects.UNSPECIFIED
            || source.range() == ColorAspects.RANGE_FULL)) {
      return new ColorAspects(
          source.primaries(), source.transfer(), MATRIX_BT601, ColorAspects.RANGE_LIMITED);
    }
    if (type.equals(MediaTypes.VIDEO_MPEG2) && source.matrix() != MATRIX_RGB) {
      return new ColorAspects(
          source.primaries(), source.transfer(), source.matrix(), ColorAspects.RANGE_LIMITED);
    }
    return source.matrix() == MATRIX_RGB
        ? new ColorAspects(
            source.primaries(), source.transfer(), MATRIX_BT709, ColorAspects.RANGE_LIMITED)
        : source;
  }
}
