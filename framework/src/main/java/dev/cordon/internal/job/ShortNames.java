package dev.cordon.internal.job;

import dev.cordon.media.MediaTypes;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What people call media types. */
final class ShortNames {
  private static final Map<String, String> TYPES =
      Map.ofEntries(
          Map.entry("h264", MediaTypes.VIDEO_AVC),
          Map.entry("avc", MediaTypes.VIDEO_AVC),
          Map.entry("hevc", MediaTypes.VIDEO_HEVC),
          Map.entry("h265", MediaTypes.VIDEO_HEVC),
          Map.entry("vp8", MediaTypes.VIDEO_VP8),
          Map.entry("vp9", MediaTypes.VIDEO_VP9),
          Map.entry("av1", MediaTypes.VIDEO_AV1),
          Map.entry("h263", MediaTypes.VIDEO_H263),
          Map.entry("mpeg2", MediaTypes.VIDEO_MPEG2),
          Map.entry("mpeg4", MediaTypes.VIDEO_MPEG4),
          Map.entry("aac", MediaTypes.AUDIO_AAC),
          Map.entry("opus", MediaTypes.AUDIO_OPUS),
          Map.entry("flac", MediaTypes.AUDIO_FLAC),
          Map.entry("pcm", MediaTypes.AUDIO_RAW),
          Map.entry("alaw", MediaTypes.AUDIO_G711_ALAW),
          Map.entry("mulaw", MediaTypes.AUDIO_G711_MLAW),
          Map.entry("vorbis", MediaTypes.AUDIO_VORBIS),
          Map.entry("mp3", MediaTypes.AUDIO_MP3),
          Map.entry("mp2", MediaTypes.AUDIO_MP2),
          Map.entry("amr-nb", MediaTypes.AUDIO_AMR_NB),
          Map.entry("amr-wb", MediaTypes.AUDIO_AMR_WB),
          Map.entry("alac", "audio/alac"),
          Map.entry("ac3", "audio/ac3"),
          Map.entry("eac3", "audio/eac3"));

  private ShortNames() {}

  static Optional<String> typeOf(String shortName) {
    // A vendor's type has no other name.
    return shortName.contains("/")
        ? Optional.of(shortName)
        : Optional.ofNullable(TYPES.get(shortName.toLowerCase(Locale.ROOT)));
  }
}
