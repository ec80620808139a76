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
          Map.entry("ac3", MediaTypes.AUDIO_AC3),
          Map.entry("eac3", MediaTypes.AUDIO_EAC3),
          Map.entry("alac", MediaTypes.AUDIO_ALAC));

  /**
   * Android's and Media3's types for formats whose tracks are {@code <kind>/x-<name>}. Programs
   * rely on that spelling, so these are only accepted.
   */
  private static final Map<String, String> NAME_BY_SYNONYM =
      Map.ofEntries(
          Map.entry("audio/vnd.dts", "dts"),
          Map.entry("audio/vnd.dts.hd", "dts"),
          Map.entry("audio/true-hd", "truehd"),
          Map.entry("audio/gsm", "gsm_ms"),
          Map.entry("audio/qcelp", "qcelp"),
          Map.entry("audio/x-adpcm-ms", "adpcm_ms"),
          Map.entry("audio/x-adpcm-dvi-ima", "adpcm_ima_wav"),
          Map.entry("video/mjpeg", "mjpeg"),
          Map.entry("video/mpeg", "mpeg1video"),
          Map.entry("video/wvc1", "vc1"),
          Map.entry("video/mp42", "msmpeg4v2"),
          Map.entry("video/mp43", "msmpeg4v3"));

  /** The decoders that are not named after their format. */
  private static final Map<String, String> DECODER_BY_NAME =
      Map.ofEntries(
          Map.entry("dts", "dca"),
          Map.entry("adpcm_g722", "g722"),
          Map.entry("adpcm_g726", "g726"),
          Map.entry("adpcm_g726le", "g726le"),
          Map.entry("ra_144", "real_144"),
          Map.entry("ra_288", "real_288"),
          Map.entry("mp4als", "als"),
          Map.entry("atrac3p", "atrac3plus"),
          Map.entry("musepack7", "mpc7"),
          Map.entry("musepack8", "mpc8"),
          Map.entry("flv1", "flv"),
          Map.entry("msmpeg4v3", "msmpeg4"),
          Map.entry("tscc", "camtasia"));

  private CodecNames() {}

  /** Returns the entries that name a codec. One with no type above is {@code <kind>/x-<name>}. */
  public static MediaFormat toFormat(String kind, String name) {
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

  /** Returns whether a type is PCM or has a name of its own here. Its stream describes itself. */
  static boolean isStandard(String type) {
    return type.equals(MediaTypes.AUDIO_RAW) || TYPE_BY_NAME.containsValue(type);
  }

  /** Returns the name of FFmpeg's own decoder for a format. */
  public static String decoderOf(MediaFormat format) {
    String name = of(format);
    return DECODER_BY_NAME.getOrDefault(name, name);
  }

  /** Returns FFmpeg's name for a format. */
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
        .orElseGet(() -> NAME_BY_SYNONYM.getOrDefault(type, type.replaceFirst("^\\w+/x-", "")));
  }
}
