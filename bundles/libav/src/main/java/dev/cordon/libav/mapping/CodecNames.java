package dev.cordon.libav.mapping;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PcmEncoding;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Media types, and FFmpeg's names for the same formats. */
public final class CodecNames {
  private static final String PCM = "pcm_";
  private static final String LOAS = "aac_latm";
  private static final Pattern LINEAR_PCM = Pattern.compile("pcm_([su]\\d+|f32|f64)([lb]e)?");

  /**
   * IEEE 754's 16-bit floats. FFmpeg has no codec for them; its {@code pcm_f16le} is another thing.
   */
  public static final String HALF_FLOAT = "f16le";

  private static final Map<String, String> TYPE_BY_NAME =
      Map.ofEntries(
          Map.entry("h264", MediaTypes.VIDEO_AVC),
          Map.entry("hevc", MediaTypes.VIDEO_HEVC),
          Map.entry("vp8", MediaTypes.VIDEO_VP8),
          Map.entry("vp9", MediaTypes.VIDEO_VP9),
          Map.entry("av1", MediaTypes.VIDEO_AV1),
          Map.entry("h263", MediaTypes.VIDEO_H263),
          Map.entry("mpeg2video", MediaTypes.VIDEO_MPEG2),
          Map.entry("mpeg4", MediaTypes.VIDEO_MPEG4),
          Map.entry("aac", MediaTypes.AUDIO_AAC),
          Map.entry("amr_nb", MediaTypes.AUDIO_AMR_NB),
          Map.entry("amr_wb", MediaTypes.AUDIO_AMR_WB),
          Map.entry("flac", MediaTypes.AUDIO_FLAC),
          Map.entry("pcm_alaw", MediaTypes.AUDIO_G711_ALAW),
          Map.entry("pcm_mulaw", MediaTypes.AUDIO_G711_MLAW),
          Map.entry("mp1", MediaTypes.AUDIO_MP1),
          Map.entry("mp2", MediaTypes.AUDIO_MP2),
          Map.entry("mp3", MediaTypes.AUDIO_MP3),
          Map.entry("opus", MediaTypes.AUDIO_OPUS),
          Map.entry("vorbis", MediaTypes.AUDIO_VORBIS),
          Map.entry("ac3", "audio/ac3"),
          Map.entry("eac3", "audio/eac3"),
          Map.entry("alac", "audio/alac"));

  private CodecNames() {}

  /** Returns the entries that name a codec. One that Android lacks is {@code <kind>/x-<name>}. */
  static MediaFormat toFormat(String kind, String name) {
    if (LINEAR_PCM.matcher(name).matches()) {
      return MediaFormat.EMPTY
          .with(Keys.MIME, MediaTypes.AUDIO_RAW)
          .with(Keys.CODED_SAMPLE_FORMAT, name.substring(PCM.length()));
    }
    if (name.equals(LOAS)) {
      return MediaFormat.EMPTY.with(Keys.MIME, MediaTypes.AUDIO_AAC).with(Keys.IS_LOAS, 1);
    }
    return MediaFormat.EMPTY.with(Keys.MIME, TYPE_BY_NAME.getOrDefault(name, kind + "/x-" + name));
  }

  /** Returns FFmpeg's name for a format, which is also that of its own decoder. */
  public static String of(MediaFormat format) {
    String type = format.require(Keys.MIME);
    if (type.equals(MediaTypes.AUDIO_RAW)) {
      if (format.get(Keys.CODED_SAMPLE_FORMAT, "").equals(HALF_FLOAT)) {
        throw MediaException.unsupported(
            "16-bit floats can't be written; use the codec pcm, which widens them");
      }
      return PCM
          + format
              .get(Keys.CODED_SAMPLE_FORMAT)
              .orElseGet(() -> PcmEncoding.of(format).name().toLowerCase(Locale.ROOT) + "le");
    }
    if (format.get(Keys.IS_LOAS, 0) == 1) {
      return LOAS;
    }
    return TYPE_BY_NAME.entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(type.replaceFirst("^\\w+/x-", ""));
  }
}
