package dev.cordon.heif;

import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.PictureStream;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How an item or a track is coded, as its type and its properties say. */
record Coding(String type, List<Box> properties) {
  String mediaType() {
    return type.equals("av01") ? MediaTypes.IMAGE_AVIF : MediaTypes.IMAGE_HEIC;
  }

  int bitDepth() {
    return Box.find(properties, "hvcC")
        .map(config -> Byte.SIZE + (config.content().get(17) & 7))
        .or(
            () ->
                Box.find(properties, "av1C")
                    .map(config -> config.content().get(2))
                    .map(flags -> (flags & 0x40) == 0 ? 8 : (flags & 0x20) == 0 ? 10 : 12))
        .orElse(Byte.SIZE);
  }

  PictureStream open(Decoding job, Map<String, String> options, Iterator<ByteBuffer> packets) {
    String decoder =
        switch (type) {
          case "hvc1", "hev1" -> "hevc";
          case "av01" -> "libaom-av1";
          case "avc1" -> "h264";
          case "jpeg" -> "mjpeg";
          default ->
              throw MediaException.unsupported(
                  "its picture is coded as '"
                      + type
                      + "', which Cordon lacks; save it as HEIC or AVIF");
        };
    Bytes config =
        Box.find(properties, "hvcC")
            .or(() -> Box.find(properties, "avcC"))
            .map(box -> FileBytes.copy(box.content()))
            .orElse(Bytes.EMPTY);
    return job.open(decoder, config, options, packets);
  }

  /** Returns the ICC profile and the pixels' shape, where there are any. */
  MediaFormat metadata() {
    MediaFormat shape =
        Box.find(properties, "pasp")
            .map(box -> StoredImage.pixelShape(box.content().getInt(0), box.content().getInt(4)))
            .orElse(MediaFormat.EMPTY);
    return color("prof")
        .or(() -> color("rICC"))
        .map(profile -> shape.with(Keys.ICC_PROFILE, FileBytes.copy(profile)))
        .orElse(shape);
  }

  private Optional<ByteBuffer> color(String kind) {
    return properties.stream()
        .filter(
            box -> box.type().equals("colr") && FileBytes.text(box.content(), 0, 4).equals(kind))
        .map(Box::fields)
        .findFirst();
  }

  /**
   * Converts a decoded picture to RGBA. The container's word on its colours goes before the
   * bitstream's.
   */
  void toRgba(Picture picture, boolean deep) {
    color("nclx")
        .ifPresent(
            stated -> {
              ColorAspects own = picture.colors();
              int matrix = stated.getChar(4);
              boolean applies =
                  picture.isYuv() && matrix != 0 && matrix != ColorAspects.UNSPECIFIED;
              picture.setColors(
                  new ColorAspects(
                      orElse(stated.getChar(0), own.primaries()),
                      orElse(stated.getChar(2), own.transfer()),
                      applies ? matrix : own.matrix(),
                      stated.get(6) < 0
                          ? ColorAspects.RANGE_FULL
                          : picture.isYuv() ? ColorAspects.RANGE_LIMITED : own.range()));
            });
    picture.toRgba(deep);
  }

  private static int orElse(int code, int fallback) {
    return code == ColorAspects.UNSPECIFIED ? fallback : code;
  }

  /** Converts a decoded picture of alpha to grey RGBA. Its chroma means nothing. */
  static void toGrey(Picture picture, boolean deep) {
    ColorAspects own = picture.colors();
    if (picture.isYuv()) {
      picture.setColors(
          new ColorAspects(own.primaries(), own.transfer(), ColorAspects.UNSPECIFIED, own.range()));
    }
    picture.convertTo(picture.isDeep() ? "gray16le" : "gray");
    picture.toRgba(deep);
  }
}
