package dev.cordon.internal.codec;

import static dev.cordon.internal.codec.KeyRule.FACT;
import static dev.cordon.internal.codec.KeyRule.REQUEST;
import static dev.cordon.internal.codec.KeyRule.SWITCH;
import static dev.cordon.internal.codec.KeyScope.AAC;
import static dev.cordon.internal.codec.KeyScope.AUDIO;
import static dev.cordon.internal.codec.KeyScope.FLAC;
import static dev.cordon.internal.codec.KeyScope.IMAGES;
import static dev.cordon.internal.codec.KeyScope.JPEG;
import static dev.cordon.internal.codec.KeyScope.MAY_BE_LOSSLESS;
import static dev.cordon.internal.codec.KeyScope.MIDI;
import static dev.cordon.internal.codec.KeyScope.PCM;
import static dev.cordon.internal.codec.KeyScope.PICTURES;
import static dev.cordon.internal.codec.KeyScope.STREAMS;
import static dev.cordon.internal.codec.KeyScope.UNTAGGED_VIDEO;
import static dev.cordon.internal.codec.KeyScope.VIDEO;
import static dev.cordon.internal.codec.KeyScope.WITH_QUALITY;

import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Says for every standard key who honours it. A test fails for a key that has no row here. */
final class KeyTable {
  private static final Map<String, KeyRule> RULES = new HashMap<>();

  static {
    // What only describes a file or a track. To an encoder, some of it says what to make.
    add(
        FACT,
        Keys.DURATION_US,
        Keys.BITRATE,
        Keys.LANGUAGE,
        Keys.IS_DEFAULT,
        Keys.TIME_SCALE,
        Keys.PROFILE,
        Keys.AAC_PROFILE,
        Keys.LEVEL,
        Keys.CONTAINER,
        Keys.WIDTH,
        Keys.HEIGHT,
        Keys.FRAME_RATE,
        Keys.REORDER_DEPTH,
        Keys.ROTATION_DEGREES,
        Keys.MIRRORED,
        Keys.CODED_PIXEL_FORMAT,
        Keys.FIELD_ORDER,
        Keys.DOLBY_VISION_PROFILE,
        Keys.DOLBY_VISION_LEVEL,
        Keys.DOLBY_VISION_COMPATIBILITY,
        Keys.FRAME_COUNT,
        Keys.IMAGE_INDEX,
        Keys.HAS_ALPHA,
        Keys.IS_PREVIEW,
        Keys.ICC_PROFILE,
        Keys.EXIF,
        Keys.EXIF_ORIENTATION,
        Keys.IS_ADTS,
        Keys.IS_LOAS,
        Keys.SAMPLES_PER_PACKET,
        Keys.BITS_PER_SAMPLE,
        Keys.CODEC_TAG,
        Keys.BLOCK_ALIGN_BYTES,
        Keys.BITS_PER_CODED_SAMPLE,
        Keys.ENCODER_DELAY,
        Keys.ENCODER_PADDING,
        Keys.COVER_ART,
        Keys.MIME);

    // What a caller may know better than the container.
    add(FACT.read(STREAMS), Keys.CSD_0, Keys.CSD_1, Keys.CSD_2);
    add(FACT.read(VIDEO).atLeast(1), Keys.SAR_WIDTH, Keys.SAR_HEIGHT);
    add(
        FACT.read(VIDEO).atLeast(0),
        Keys.CROP_LEFT,
        Keys.CROP_RIGHT,
        Keys.CROP_TOP,
        Keys.CROP_BOTTOM);
    add(FACT.read(VIDEO), Keys.HDR_STATIC_INFO);
    add(FACT.read(UNTAGGED_VIDEO).within(1, 2), Keys.COLOR_RANGE);
    add(
        FACT.read(UNTAGGED_VIDEO).within(0, 255),
        Keys.COLOR_STANDARD,
        Keys.COLOR_TRANSFER,
        Keys.CICP_PRIMARIES,
        Keys.CICP_TRANSFER,
        Keys.CICP_MATRIX);
    add(FACT.read(PCM), Keys.CODED_SAMPLE_FORMAT);

    // What decoded frames are like.
    add(FACT.read(PICTURES), Keys.PIXEL_FORMAT, Keys.COLOR_FORMAT);
    add(FACT.read(AUDIO), Keys.PCM_ENCODING, Keys.CHANNEL_MASK);
    add(FACT.read(AUDIO).within(1000, 768_000), Keys.SAMPLE_RATE);
    add(FACT.read(AUDIO).within(1, 64), Keys.CHANNEL_COUNT);
    add(SWITCH.decoded(PICTURES), Keys.AS_STORED, Keys.FIRST_PICTURE_ONLY);
    add(SWITCH.decoded(IMAGES).read(PICTURES).encoded(IMAGES), Keys.SRGB);
    add(REQUEST.decoded(IMAGES).read(PICTURES).atLeast(1), Keys.FIT_WIDTH, Keys.FIT_HEIGHT);
    add(REQUEST.decoded(PICTURES).atLeast(1), Keys.MAX_FRAME_COUNT, Keys.MAX_PIXELS);
    add(REQUEST.decoded(AUDIO).atLeast(1), Keys.MAX_OUTPUT_CHANNEL_COUNT);
    add(SWITCH.decoded(AUDIO), Keys.FIXED_OUTPUT_FORMAT);
    add(
        REQUEST.decoded(AAC).idleAt(-1),
        Keys.AAC_DRC_TARGET_REFERENCE_LEVEL,
        Keys.AAC_ENCODED_TARGET_LEVEL,
        Keys.AAC_DRC_BOOST_FACTOR,
        Keys.AAC_DRC_ATTENUATION_FACTOR,
        Keys.AAC_DRC_HEAVY_COMPRESSION,
        Keys.AAC_DRC_EFFECT_TYPE);
    add(REQUEST.decoded(MIDI), Keys.SOUND_BANK);

    // How to encode. Every frame of audio and every image is a key frame, which suits any interval.
    add(REQUEST.encoded(STREAMS.or(IMAGES)), Keys.I_FRAME_INTERVAL_S, Keys.BITRATE_MODE);
    add(REQUEST.encoded(WITH_QUALITY), Keys.QUALITY);
    add(REQUEST.encoded(VIDEO).idleAt(0).atLeast(0), Keys.INTRA_REFRESH_PERIOD);
    add(SWITCH.encoded(MAY_BE_LOSSLESS), Keys.LOSSLESS);
    add(SWITCH.encoded(JPEG), Keys.PROGRESSIVE);
    add(REQUEST.encoded(FLAC).within(0, 12), Keys.FLAC_COMPRESSION_LEVEL);
    add(REQUEST.whileRunning(VIDEO), Keys.REQUEST_SYNC_FRAME, Keys.VIDEO_BITRATE);
    add(FACT.whileRunning(VIDEO), Keys.HDR10_PLUS_INFO);
  }

  private KeyTable() {}

  private static void add(KeyRule rule, Key<?>... keys) {
    for (Key<?> key : keys) {
      RULES.put(key.name(), rule);
    }
  }

  static Optional<KeyRule> ruleFor(String name) {
    return Optional.ofNullable(RULES.get(name));
  }
}
