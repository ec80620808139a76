package dev.cordon.internal.codec;

import dev.cordon.media.BitrateMode;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The tracks for which a key does something.
 *
 * @param words what follows "is for" in a refusal
 */
record KeyScope(String words, Predicate<MediaFormat> holds) {
  static final KeyScope NONE = new KeyScope("nothing", unused -> false);
  static final KeyScope AUDIO = new KeyScope("audio", MediaFormat::isAudio);
  static final KeyScope VIDEO = new KeyScope("video", MediaFormat::isVideo);
  static final KeyScope IMAGES = new KeyScope("images", MediaFormat::isImage);
  static final KeyScope PICTURES = VIDEO.or(IMAGES);
  static final KeyScope STREAMS = AUDIO.or(VIDEO);
  static final KeyScope AAC = of("AAC", MediaTypes.AUDIO_AAC);
  static final KeyScope FLAC = of("FLAC", MediaTypes.AUDIO_FLAC);
  static final KeyScope MIDI = of("MIDI", MediaTypes.AUDIO_MIDI);
  static final KeyScope PCM = of("PCM", MediaTypes.AUDIO_RAW);
  static final KeyScope JPEG = of("JPEG", MediaTypes.IMAGE_JPEG);

  /** A decoder believes the bitstream, so a caller's colours count only where it has none. */
  static final KeyScope UNTAGGED_VIDEO =
      new KeyScope(
          "video that states no colours of its own",
          track -> {
            ColorAspects colors = ColorAspects.of(track);
            return track.isVideo()
                && colors.matrix() == ColorAspects.UNSPECIFIED
                && colors.primaries() == ColorAspects.UNSPECIFIED
                && colors.transfer() == ColorAspects.UNSPECIFIED;
          });

  static final KeyScope WITH_QUALITY =
      new KeyScope(
          "lossy images, and for video without a bitrate",
          format ->
              format.isImage()
                  ? !format.type().equals(MediaTypes.IMAGE_PNG)
                  : format.isVideo() && BitrateMode.requestedBy(format) == BitrateMode.CQ);

  /** An image's encoder tells by itself whether it can. */
  static final KeyScope MAY_BE_LOSSLESS =
      IMAGES.or(of("FLAC and PCM", MediaTypes.AUDIO_FLAC, MediaTypes.AUDIO_RAW));

  private static KeyScope of(String words, String... types) {
    Set<String> listed = Set.of(types);
    return new KeyScope(words, format -> listed.contains(format.type()));
  }

  KeyScope or(KeyScope other) {
    return new KeyScope(words + " and " + other.words, holds.or(other.holds));
  }
}
