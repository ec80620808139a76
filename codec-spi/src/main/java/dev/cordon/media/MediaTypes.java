package dev.cordon.media;

/** Media types, spelled as Android spells them. */
public final class MediaTypes {
  public static final String VIDEO_RAW = "video/raw";
  public static final String VIDEO_AVC = "video/avc";
  public static final String VIDEO_HEVC = "video/hevc";
  public static final String VIDEO_VP8 = "video/x-vnd.on2.vp8";
  public static final String VIDEO_VP9 = "video/x-vnd.on2.vp9";
  public static final String VIDEO_AV1 = "video/av01";
  public static final String VIDEO_H263 = "video/3gpp";
  public static final String VIDEO_MPEG2 = "video/mpeg2";
  public static final String VIDEO_MPEG4 = "video/mp4v-es";

  public static final String AUDIO_RAW = "audio/raw";
  public static final String AUDIO_AAC = "audio/mp4a-latm";
  public static final String AUDIO_AC3 = "audio/ac3";
  public static final String AUDIO_EAC3 = "audio/eac3";
  public static final String AUDIO_ALAC = "audio/alac";
  public static final String AUDIO_AMR_NB = "audio/3gpp";
  public static final String AUDIO_AMR_WB = "audio/amr-wb";
  public static final String AUDIO_FLAC = "audio/flac";
  public static final String AUDIO_G711_ALAW = "audio/g711-alaw";
  public static final String AUDIO_G711_MLAW = "audio/g711-mlaw";
  public static final String AUDIO_MIDI = "audio/midi";
  public static final String AUDIO_MP1 = "audio/mpeg-L1";
  public static final String AUDIO_MP2 = "audio/mpeg-L2";
  public static final String AUDIO_MP3 = "audio/mpeg";
  public static final String AUDIO_OPUS = "audio/opus";
  public static final String AUDIO_VORBIS = "audio/vorbis";

  public static final String IMAGE_AVIF = "image/avif";
  public static final String IMAGE_BMP = "image/bmp";
  public static final String IMAGE_GIF = "image/gif";
  public static final String IMAGE_HEIC = "image/heic";
  public static final String IMAGE_JPEG = "image/jpeg";
  public static final String IMAGE_PNG = "image/png";
  public static final String IMAGE_TIFF = "image/tiff";
  public static final String IMAGE_WEBP = "image/webp";

  private MediaTypes() {}
}
