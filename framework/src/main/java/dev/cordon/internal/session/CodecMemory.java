package dev.cordon.internal.session;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;

/**
 * Guesses what a codec will need from the size of its pictures. The factors are a little above what
 * the built-in codecs were measured to take on two processors, shared frames included. A wrong
 * guess costs a wait, or one job; the limit itself is held by measuring.
 */
final class CodecMemory {
  private CodecMemory() {}

  static long ofDecoderBytes(MediaFormat format) {
    return pixels(format) * (format.isImage() ? 4 : 28);
  }

  static long ofEncoderBytes(MediaFormat format) {
    return pixels(format)
        * switch (format.type()) {
          case MediaTypes.VIDEO_AV1 -> 240;
          case MediaTypes.VIDEO_VP9, MediaTypes.VIDEO_HEVC -> 170;
          case MediaTypes.IMAGE_GIF -> 110;
          case MediaTypes.VIDEO_VP8 -> 70;
          case MediaTypes.IMAGE_PNG -> 10;
          default -> format.isImage() ? 3 : 40;
        };
  }

  private static long pixels(MediaFormat format) {
    // The product of two lies would overflow once it is multiplied.
    return Math.clamp(
        (long) format.get(Keys.WIDTH, 0) * format.get(Keys.HEIGHT, 0), 0, Integer.MAX_VALUE);
  }
}
