package dev.cordon.internal.job.plan;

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
          Map.entry("amr-wb", MediaTypes.AUDIO_AMR_WB));

  /** The formats that some container takes a copy of, and that nothing of ours encodes. */
  private static final Map<String, String> COPIED_TYPES =
      Map.ofEntries(
          Map.entry("alac", MediaTypes.AUDIO_ALAC),
          Map.entry("ac3", MediaTypes.AUDIO_AC3),
          Map.entry("eac3", MediaTypes.AUDIO_EAC3),
          Map.entry("dts", "audio/x-dts"),
          Map.entry("truehd", "audio/x-truehd"),
          Map.entry("wavpack", "audio/x-wavpack"),
          Map.entry("tta", "audio/x-tta"),
          Map.entry("wma", "audio/x-wmav2"),
          Map.entry("wma1", "audio/x-wmav1"),
          Map.entry("wma-pro", "audio/x-wmapro"),
          Map.entry("adpcm-ima", "audio/x-adpcm_ima_wav"),
          Map.entry("adpcm-ms", "audio/x-adpcm_ms"),
          Map.entry("adpcm-qt", "audio/x-adpcm_ima_qt"),
          Map.entry("gsm", "audio/x-gsm_ms"),
          Map.entry("mjpeg", "video/x-mjpeg"),
          Map.entry("mpeg1", "video/x-mpeg1video"),
          Map.entry("wmv1", "video/x-wmv1"),
          Map.entry("wmv2", "video/x-wmv2"),
          Map.entry("wmv3", "video/x-wmv3"),
          Map.entry("vc1", "video/x-vc1"),
          Map.entry("msmpeg4v2", "video/x-msmpeg4v2"),
          Map.entry("msmpeg4v3", "video/x-msmpeg4v3"),
          Map.entry("spark", "video/x-flv1"),
          Map.entry("theora", "video/x-theora"),
          Map.entry("dv", "video/x-dvvideo"),
          Map.entry("prores", "video/x-prores"),
          Map.entry("dnxhd", "video/x-dnxhd"),
          Map.entry("cineform", "video/x-cfhd"),
          Map.entry("qtrle", "video/x-qtrle"),
          Map.entry("png", "video/x-png"),
          Map.entry("ffv1", "video/x-ffv1"),
          Map.entry("huffyuv", "video/x-huffyuv"));

  private ShortNames() {}

  static Optional<String> typeOf(String shortName) {
    // A vendor's type has no other name.
    String name = shortName.toLowerCase(Locale.ROOT);
    return shortName.contains("/")
        ? Optional.of(shortName)
        : Optional.ofNullable(TYPES.getOrDefault(name, COPIED_TYPES.get(name)));
  }
}
