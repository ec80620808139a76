package dev.cordon.media;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The standard entries of a {@link MediaFormat}. Names and values are Android's, except where a
 * comment starts with "Ours".
 */
public final class Keys {
  private static final Map<String, Key<?>> BY_NAME = new HashMap<>();

  /** The media type; see {@link MediaTypes}. */
  public static final Key<String> MIME = define("mime", String.class);

  /** The length of a track or a file. */
  public static final Key<Long> DURATION_US = define("durationUs", Long.class);

  /** Bits a second. */
  public static final Key<Integer> BITRATE = define("bitrate", Integer.class);

  /** An ISO 639 code. */
  public static final Key<String> LANGUAGE = define("language", String.class);

  /** 1 for the track that a player should choose among those of its kind. */
  public static final Key<Integer> IS_DEFAULT = define("is-default", Integer.class);

  /** The ticks a second in which the container counts a track's time. */
  public static final Key<Integer> TIME_SCALE = define("time-scale", Integer.class);

  /** A value of {@link Profiles#profile}. */
  public static final Key<Integer> PROFILE = define("profile", Integer.class);

  /** A value of {@link Profiles#level}. */
  public static final Key<Integer> LEVEL = define("level", Integer.class);

  /** The first part of the codec-specific data; docs/formats.md has each type's layout. */
  public static final Key<Bytes> CSD_0 = define("csd-0", Bytes.class);

  /** The second part of the codec-specific data. */
  public static final Key<Bytes> CSD_1 = define("csd-1", Bytes.class);

  /** The third part of the codec-specific data. */
  public static final Key<Bytes> CSD_2 = define("csd-2", Bytes.class);

  /** Ours: a file's container, such as {@code mp4}. */
  public static final Key<String> CONTAINER = define("container", String.class);

  /** The visible width in pixels. */
  public static final Key<Integer> WIDTH = define("width", Integer.class);

  /** The visible height in pixels. */
  public static final Key<Integer> HEIGHT = define("height", Integer.class);

  /** Frames a second, on average. */
  public static final Key<Double> FRAME_RATE = define("frame-rate", Double.class);

  /** Ours: the most frames that are decoded before another and presented after it. */
  public static final Key<Integer> REORDER_DEPTH = define("reorder-depth", Integer.class);

  /** A pixel's width, in proportion to {@link #SAR_HEIGHT}. */
  public static final Key<Integer> SAR_WIDTH = define("sar-width", Integer.class);

  /** A pixel's height, in proportion to {@link #SAR_WIDTH}. */
  public static final Key<Integer> SAR_HEIGHT = define("sar-height", Integer.class);

  /** The clockwise turn that shows the picture upright: 0, 90, 180 or 270. */
  public static final Key<Integer> ROTATION_DEGREES = define("rotation-degrees", Integer.class);

  /** Ours: 1 if left and right must be swapped after the turn. */
  public static final Key<Integer> MIRRORED = define("mirrored", Integer.class);

  /**
   * Ours: the {@link PixelFormat#label()} of raw frames. A decoder gives {@code i420} unless this
   * asks for another, or for {@link PixelFormat#AS_CODED}.
   */
  public static final Key<String> PIXEL_FORMAT = define("pixel-format", String.class);

  /** Android's way to ask for a pixel format; see {@link PixelFormat#requestedBy}. */
  public static final Key<Integer> COLOR_FORMAT = define("color-format", Integer.class);

  /** Ours: the {@link PixelFormat#label()} that holds a compressed stream's pictures whole. */
  public static final Key<String> CODED_PIXEL_FORMAT = define("coded-pixel-format", String.class);

  /** 1 for full range, 2 for limited. {@link ColorAspects} reads and writes the colour keys. */
  public static final Key<Integer> COLOR_RANGE = define("color-range", Integer.class);

  /** Android's coarse name for primaries and matrix together. */
  public static final Key<Integer> COLOR_STANDARD = define("color-standard", Integer.class);

  /** Android's coarse name for the transfer function. */
  public static final Key<Integer> COLOR_TRANSFER = define("color-transfer", Integer.class);

  /** Ours: the colour primaries, as numbered by ITU-T H.273. */
  public static final Key<Integer> CICP_PRIMARIES = define("cicp-primaries", Integer.class);

  /** Ours: the transfer characteristics, as numbered by ITU-T H.273. */
  public static final Key<Integer> CICP_TRANSFER = define("cicp-transfer", Integer.class);

  /** Ours: the matrix coefficients, as numbered by ITU-T H.273. */
  public static final Key<Integer> CICP_MATRIX = define("cicp-matrix", Integer.class);

  /**
   * Ours: on an interlaced frame, 1 if its top field is the earlier, and 2 if its bottom field is.
   */
  public static final Key<Integer> FIELD_ORDER = define("field-order", Integer.class);

  /**
   * On a track whose container crops it: the first column to show. Decoded frames are cropped
   * already.
   */
  public static final Key<Integer> CROP_LEFT = define("crop-left", Integer.class);

  /** The last column to show. */
  public static final Key<Integer> CROP_RIGHT = define("crop-right", Integer.class);

  /** The first row to show. */
  public static final Key<Integer> CROP_TOP = define("crop-top", Integer.class);

  /** The last row to show. */
  public static final Key<Integer> CROP_BOTTOM = define("crop-bottom", Integer.class);

  /**
   * HDR10's static metadata, as CTA-861.3 lays it out: a zero byte, and twelve little-endian
   * numbers of 16 bits. They are x and y of red, green, blue and white in 0.00002; the display's
   * most luminance in nits, and its least in 0.0001 nits; MaxCLL; and MaxFALL.
   */
  public static final Key<Bytes> HDR_STATIC_INFO = define("hdr-static-info", Bytes.class);

  /**
   * One frame's HDR10+ metadata: an ITU-T T.35 message, from its country code on. It is in a
   * frame's format or a packet's extras; as a running codec's parameter, it goes with the next
   * input.
   */
  public static final Key<Bytes> HDR10_PLUS_INFO = define("hdr10-plus-info", Bytes.class);

  /**
   * Ours: a Dolby Vision track's profile, such as 8. The track's type is that of its base layer.
   */
  public static final Key<Integer> DOLBY_VISION_PROFILE =
      define("dolby-vision-profile", Integer.class);

  /** Ours: a Dolby Vision track's level. */
  public static final Key<Integer> DOLBY_VISION_LEVEL = define("dolby-vision-level", Integer.class);

  /**
   * Ours: what its base layer is by itself: 1 or 6 HDR10, 2 SDR, 4 HLG, and 0 nothing that can be
   * shown.
   */
  public static final Key<Integer> DOLBY_VISION_COMPATIBILITY =
      define("dolby-vision-compatibility", Integer.class);

  /** The frames of an image: 1, unless it is an animation or a sequence. */
  public static final Key<Integer> FRAME_COUNT = define("frame-count", Integer.class);

  /** Ours: which of a file's images a track is, from 0. */
  public static final Key<Integer> IMAGE_INDEX = define("image-index", Integer.class);

  /** Ours: 1 if an image may have pixels that are not opaque. */
  public static final Key<Integer> HAS_ALPHA = define("has-alpha", Integer.class);

  /** Ours: 1 on a frame that is a raw file's embedded preview, and not its sensor's data. */
  public static final Key<Integer> IS_PREVIEW = define("is-preview", Integer.class);

  /**
   * Ours: the ICC profile of an image's samples. It is a stranger's data, and has not been checked.
   */
  public static final Key<Bytes> ICC_PROFILE = define("icc-profile", Bytes.class);

  /**
   * Ours: an image's EXIF data, from its TIFF header on. An encoder writes only what its own format
   * has.
   */
  public static final Key<Bytes> EXIF = define("exif", Bytes.class);

  /**
   * Ours: the EXIF orientation, from 1 to 8, that an image's decoder applies. The track's size is
   * the upright one.
   */
  public static final Key<Integer> EXIF_ORIENTATION = define("exif-orientation", Integer.class);

  /** Ours: 1 has an image's decoder leave {@link #EXIF_ORIENTATION} unapplied. */
  public static final Key<Integer> AS_STORED = define("as-stored", Integer.class);

  /**
   * Ours: 1 has an image's decoder, or a video's reader, convert its colours to sRGB, and tone-map
   * HDR.
   */
  public static final Key<Integer> SRGB = define("srgb", Integer.class);

  /**
   * Ours: has an image's decoder, or a video's reader, make pixels square, and shrink the upright
   * picture to this width or less.
   */
  public static final Key<Integer> FIT_WIDTH = define("fit-width", Integer.class);

  /** Ours: as {@link #FIT_WIDTH}, for the height. */
  public static final Key<Integer> FIT_HEIGHT = define("fit-height", Integer.class);

  /** Ours: 1 if only a video's first picture is wanted, so that its decoder need not work ahead. */
  public static final Key<Integer> FIRST_PICTURE_ONLY = define("first-picture-only", Integer.class);

  /** Ours: the frames after which a decoder of images or video stops. */
  public static final Key<Integer> MAX_FRAME_COUNT = define("max-frame-count", Integer.class);

  /**
   * Ours: the most pixels that a decoder takes in one picture. The platform sets it from {@code
   * max-image-pixels} or {@code max-video-pixels}.
   */
  public static final Key<Integer> MAX_PIXELS = define("max-pixels", Integer.class);

  /** Ours: 1 has an image's encoder keep every sample. */
  public static final Key<Integer> LOSSLESS = define("lossless", Integer.class);

  /** Ours: 1 has a JPEG encoder write progressive scans. */
  public static final Key<Integer> PROGRESSIVE = define("progressive", Integer.class);

  /** Samples a second in each channel. */
  public static final Key<Integer> SAMPLE_RATE = define("sample-rate", Integer.class);

  /** The number of channels. */
  public static final Key<Integer> CHANNEL_COUNT = define("channel-count", Integer.class);

  /** The speakers, as WAVE's mask shifted left by two. Channels lie in the order of its bits. */
  public static final Key<Integer> CHANNEL_MASK = define("channel-mask", Integer.class);

  /** The {@link PcmEncoding#code()} of raw frames. A decoder gives 16 bits unless this is set. */
  public static final Key<Integer> PCM_ENCODING = define("pcm-encoding", Integer.class);

  /** Ours: how an {@code audio/raw} track stores samples, such as {@code s24le} or {@code u8}. */
  public static final Key<String> CODED_SAMPLE_FORMAT = define("coded-sample-format", String.class);

  /** 1 if each AAC packet starts with an ADTS header. */
  public static final Key<Integer> IS_ADTS = define("is-adts", Integer.class);

  /** Ours: 1 if each AAC packet is a LOAS frame, as in broadcast. */
  public static final Key<Integer> IS_LOAS = define("is-loas", Integer.class);

  /** Ours: the samples in each packet of a stream, if all have the same number. */
  public static final Key<Integer> SAMPLES_PER_PACKET = define("samples-per-packet", Integer.class);

  /** The depth of a lossless stream, or of an image. */
  public static final Key<Integer> BITS_PER_SAMPLE = define("bits-per-sample", Integer.class);

  /**
   * Ours: the container's four-character code or number for a format, where its decoder needs it.
   */
  public static final Key<Integer> CODEC_TAG = define("codec-tag", Integer.class);

  /** Ours: the bytes in one block of a stream that is coded in blocks, such as ADPCM or WMA. */
  public static final Key<Integer> BLOCK_ALIGN_BYTES = define("block-align", Integer.class);

  /** Ours: the bits that the container states for one coded sample or pixel. */
  public static final Key<Integer> BITS_PER_CODED_SAMPLE =
      define("bits-per-coded-sample", Integer.class);

  /** The samples that an encoder put before the sound. On a packet: those to drop from here on. */
  public static final Key<Integer> ENCODER_DELAY = define("encoder-delay", Integer.class);

  /** The samples that an encoder put after the sound. On a packet: those to drop from its end. */
  public static final Key<Integer> ENCODER_PADDING = define("encoder-padding", Integer.class);

  /** The most channels that a decoder gives; it mixes more down. Without it, none is mixed. */
  public static final Key<Integer> MAX_OUTPUT_CHANNEL_COUNT =
      define("max-output-channel-count", Integer.class);

  /** Ours: 1 has a decoder convert all later sound to the rate and channels of its first frame. */
  public static final Key<Integer> FIXED_OUTPUT_FORMAT =
      define("fixed-output-format", Integer.class);

  /** For AAC, another name of {@link #PROFILE}. The two must not differ. */
  public static final Key<Integer> AAC_PROFILE = define("aac-profile", Integer.class);

  /** The loudness that AAC is brought to, in steps of -0.25 LKFS from 0 to 127; -1 leaves it. */
  public static final Key<Integer> AAC_DRC_TARGET_REFERENCE_LEVEL =
      define("aac-target-ref-level", Integer.class);

  /**
   * The target level at which the encoder's gains keep AAC from clipping; -1 if it is not known.
   */
  public static final Key<Integer> AAC_ENCODED_TARGET_LEVEL =
      define("aac-encoded-target-level", Integer.class);

  /** How much of the stream's gain for quiet passages is applied, from 0 to 127. */
  public static final Key<Integer> AAC_DRC_BOOST_FACTOR =
      define("aac-drc-boost-level", Integer.class);

  /** How much of the stream's cut for loud passages is applied, from 0 to 127. */
  public static final Key<Integer> AAC_DRC_ATTENUATION_FACTOR =
      define("aac-drc-cut-level", Integer.class);

  /** 1 applies the stream's heavy compression, where it has any, in place of its light one. */
  public static final Key<Integer> AAC_DRC_HEAVY_COMPRESSION =
      define("aac-drc-heavy-compression", Integer.class);

  /**
   * The MPEG-D effect: -1 off, 0 none, 1 night, 2 noisy, 3 limited range, 4 low level, 5 dialog, 6
   * general.
   */
  public static final Key<Integer> AAC_DRC_EFFECT_TYPE =
      define("aac-drc-effect-type", Integer.class);

  /** Ours: a SoundFont 2 or DLS file, whose instruments play {@link MediaTypes#AUDIO_MIDI}. */
  public static final Key<Bytes> SOUND_BANK = define("sound-bank", Bytes.class);

  /** Ours: the picture of a track that is a file's cover. A muxer takes it from here. */
  public static final Key<Bytes> COVER_ART = define("cover-art", Bytes.class);

  /** A {@link BitrateMode#code()}. */
  public static final Key<Integer> BITRATE_MODE = define("bitrate-mode", Integer.class);

  /** The quality of {@link BitrateMode#CQ}, within the range that the encoder publishes. */
  public static final Key<Integer> QUALITY = define("quality", Integer.class);

  /** The seconds between key frames; 0 makes every frame one, and below 0 only the first. */
  public static final Key<Double> I_FRAME_INTERVAL_S = define("i-frame-interval", Double.class);

  /** The frames over which an encoder with the feature {@code intra-refresh} renews the picture. */
  public static final Key<Integer> INTRA_REFRESH_PERIOD =
      define("intra-refresh-period", Integer.class);

  /** From 0, the fastest, to 8, the smallest. */
  public static final Key<Integer> FLAC_COMPRESSION_LEVEL =
      define("flac-compression-level", Integer.class);

  /** A running encoder's parameter: makes the next frame a key frame. The value is 0. */
  public static final Key<Integer> REQUEST_SYNC_FRAME = define("request-sync", Integer.class);

  /** A running encoder's parameter: the new bits a second. */
  public static final Key<Integer> VIDEO_BITRATE = define("video-bitrate", Integer.class);

  private Keys() {}

  /** Finds a standard key by its name. */
  public static Optional<Key<?>> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static <T> Key<T> define(String name, Class<T> type) {
    Key<T> key = new Key<>(name, type);
    BY_NAME.put(name, key);
    return key;
  }
}
