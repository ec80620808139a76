package dev.cordon.internal.admission.trial;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.Optional;
import java.util.Set;

/** The formats that have one right answer. A shipped clip of any other says so by its checksum. */
final class ExactFormats {
  private static final Set<String> AUDIO =
      Set.of(
          MediaTypes.AUDIO_RAW,
          MediaTypes.AUDIO_G711_ALAW,
          MediaTypes.AUDIO_G711_MLAW,
          MediaTypes.AUDIO_FLAC,
          MediaTypes.AUDIO_ALAC,
          "audio/x-wavpack",
          "audio/x-tta");

  /** Lossy, but their standards define each decoded sample. */
  private static final Set<String> BIT_EXACT_VIDEO =
      Set.of(
          MediaTypes.VIDEO_AVC,
          MediaTypes.VIDEO_HEVC,
          MediaTypes.VIDEO_VP8,
          MediaTypes.VIDEO_VP9,
          MediaTypes.VIDEO_AV1);

  private static final Set<String> LOSSLESS_VIDEO = Set.of("video/x-ffv1", "video/x-ffvhuff");
  private static final Set<String> LOSSLESS_IMAGES =
      Set.of(MediaTypes.IMAGE_PNG, MediaTypes.IMAGE_BMP, MediaTypes.IMAGE_TIFF);

  private ExactFormats() {}

  static boolean isExactAudio(String type) {
    return AUDIO.contains(type);
  }

  /** Returns the planar format in which all decoders of a stream must agree, if there is one. */
  static Optional<PixelFormat> exactLayoutOf(MediaFormat stream) {
    if (BIT_EXACT_VIDEO.contains(stream.type())) {
      return Optional.of(PixelFormat.labelled(stream.get(Keys.CODED_PIXEL_FORMAT, "i420")));
    }
    return Optional.of(PixelFormat.GBR).filter(unused -> LOSSLESS_IMAGES.contains(stream.type()));
  }

  /** Returns whether an encoder must keep every sample of the frames that its format names. */
  static boolean isLossless(MediaFormat wanted) {
    PixelFormat given = Component.planar(PixelFormat.requestedBy(wanted).orElseThrow());
    return wanted.isImage()
        ? given == PixelFormat.GBR
            && (LOSSLESS_IMAGES.contains(wanted.type()) || wanted.get(Keys.LOSSLESS, 0) == 1)
        : given == PixelFormat.I420 && LOSSLESS_VIDEO.contains(wanted.type());
  }
}
