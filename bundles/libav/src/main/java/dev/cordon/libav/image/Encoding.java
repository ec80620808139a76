package dev.cordon.libav.image;

import dev.cordon.libav.codec.EncoderContext;
import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Bytes;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * One picture on its way into a file.
 *
 * @param picture RGBA, or one that {@link Picture#isJfifYuv}, which the writer may change
 * @param hasAlpha whether any pixel is not opaque
 */
public record Encoding(
    Picture picture, boolean hasAlpha, Optional<Bytes> iccProfile, Optional<Bytes> exif) {
  private static final int DEFAULT_QUALITY = 85;

  /** Returns the quality that a format asks for, from 0 to 100. */
  public static int quality(MediaFormat format) {
    return RateControl.of(
            MediaFormat.EMPTY.with(Keys.QUALITY, format.get(Keys.QUALITY, DEFAULT_QUALITY)))
        .quality();
  }

  /**
   * Returns what one of FFmpeg's encoders makes of the picture in a layout.
   *
   * @param adjust is given the open {@code AVCodecContext}
   */
  public ByteBuffer encode(
      String encoder,
      String type,
      String layout,
      Map<String, String> options,
      LongConsumer adjust) {
    picture.convertTo(layout);
    picture.setColors(ColorAspects.of(MediaFormat.EMPTY));
    List<ByteBuffer> parts = new ArrayList<>();
    try (EncoderContext context =
        new EncoderContext(
            encoder,
            MediaFormat.video(
                type.replace("image/", "video/x-"), picture.width(), picture.height()),
            Field.FRAME_FORMAT.getInt(picture.avFrame),
            Rational.MICROSECONDS,
            options)) {
      adjust.accept(context.pointer());

      context.encode(picture.avFrame, packet -> parts.add(packet.data().asBuffer()));
      context.encode(0, packet -> parts.add(packet.data().asBuffer()));
    }
    return FileBytes.join(parts);
  }
}
