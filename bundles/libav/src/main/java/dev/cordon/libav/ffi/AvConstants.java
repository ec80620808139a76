package dev.cordon.libav.ffi;

/** FFmpeg's constants, under their own names. */
public final class AvConstants {
  public static final long AV_NOPTS_VALUE = Long.MIN_VALUE;
  public static final int AV_INPUT_BUFFER_PADDING_SIZE = 64;
  public static final int AV_LOG_WARNING = 24;
  public static final int AV_CPU_FLAG_SLOW_GATHER = 0x2000000;

  public static final int AV_CODEC_CAP_DR1 = 2;
  public static final int AV_CODEC_CAP_DELAY = 1 << 5;
  public static final int AV_BUFFER_FLAG_READONLY = 1;
  public static final int AVFMT_DURATION_FROM_STREAM = 1;
  public static final int AV_FRAME_FLAG_CORRUPT = 1;
  public static final int AV_FRAME_FLAG_INTERLACED = 1 << 3;
  public static final int AV_FRAME_FLAG_TOP_FIELD_FIRST = 1 << 4;
  public static final int AV_FRAME_CROP_UNALIGNED = 1;
  public static final int AV_FRAME_DATA_MASTERING_DISPLAY_METADATA = 11;
  public static final int AV_FRAME_DATA_CONTENT_LIGHT_LEVEL = 14;
  public static final int AV_FRAME_DATA_DYNAMIC_HDR_PLUS = 17;
  public static final int AV_HDR_PLUS_MAX_PAYLOAD_SIZE = 907;
  public static final int FF_QP2LAMBDA = 118;
  public static final int AV_PICTURE_TYPE_NONE = 0;
  public static final int AV_PICTURE_TYPE_I = 1;
  public static final int AV_CHANNEL_ORDER_UNSPEC = 0;
  public static final int AV_CHANNEL_ORDER_NATIVE = 1;
  public static final int AVCOL_RANGE_MPEG = 1;
  public static final int AVCOL_RANGE_JPEG = 2;

  public static final int AVMEDIA_TYPE_VIDEO = 0;
  public static final int AVMEDIA_TYPE_AUDIO = 1;
  public static final int AVMEDIA_TYPE_SUBTITLE = 3;
  public static final int AVMEDIA_TYPE_ATTACHMENT = 4;
  public static final int SUBTITLE_ASS = 3;

  public static final int AV_PKT_FLAG_KEY = 1;
  public static final int AV_PKT_FLAG_CORRUPT = 2;
  public static final int AV_PKT_FLAG_DISCARD = 4;
  public static final int AV_PKT_DATA_PALETTE = 0;
  public static final int AV_PKT_DATA_NEW_EXTRADATA = 1;
  public static final int AV_PKT_DATA_DISPLAYMATRIX = 5;
  public static final int AV_PKT_DATA_SKIP_SAMPLES = 11;
  public static final int AV_PKT_DATA_MATROSKA_BLOCKADDITIONAL = 15;
  public static final int AV_PKT_DATA_WEBVTT_IDENTIFIER = 16;
  public static final int AV_PKT_DATA_WEBVTT_SETTINGS = 17;
  public static final int AV_PKT_DATA_MASTERING_DISPLAY_METADATA = 20;
  public static final int AV_PKT_DATA_CONTENT_LIGHT_LEVEL = 22;
  public static final int AV_PKT_DATA_ENCRYPTION_INFO = 25;
  public static final int AV_PKT_DATA_DOVI_CONF = 29;
  public static final int AV_PKT_DATA_DYNAMIC_HDR10_PLUS = 31;
  public static final int AV_PKT_DATA_FRAME_CROPPING = 36;

  public static final int AV_DISPOSITION_DEFAULT = 1;
  public static final int AV_DISPOSITION_COMMENT = 1 << 3;
  public static final int AV_DISPOSITION_FORCED = 1 << 6;
  public static final int AV_DISPOSITION_HEARING_IMPAIRED = 1 << 7;
  public static final int AV_DISPOSITION_VISUAL_IMPAIRED = 1 << 8;
  public static final int AV_DISPOSITION_ATTACHED_PIC = 1 << 10;
  public static final int AVDISCARD_DEFAULT = 0;
  public static final int AVDISCARD_ALL = 48;
  public static final int AVSEEK_FLAG_BYTE = 2;
  public static final int AVSEEK_SIZE = 0x10000;

  private AvConstants() {}
}
