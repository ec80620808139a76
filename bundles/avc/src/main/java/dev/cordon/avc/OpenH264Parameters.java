package dev.cordon.avc;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.encoder.RateControl;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.EngineKeys;
import dev.cordon.libav.mapping.PictureFields;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;
import java.util.Map;

/** An {@code SEncParamExt}, with the one spatial layer that it holds. */
record OpenH264Parameters(MemorySegment struct) {
  /** More than any version's takes. */
  static final int BYTES = 2048;

  private static final int WIDTH = 4;
  private static final int HEIGHT = 8;
  private static final int BITRATE = 12;
  private static final int RATE_MODE = 16;
  private static final int FRAME_RATE = 20;
  private static final int LAYER_WIDTH = 32;
  private static final int LAYER_HEIGHT = 36;
  private static final int LAYER_FRAME_RATE = 40;
  private static final int LAYER_BITRATE = 44;
  private static final int LAYER_MAX_BITRATE = 48;
  private static final int PROFILE = 52;
  private static final int SLICE_MODE = 64;
  private static final int SLICE_COUNT = 68;
  private static final int HAS_SIGNAL_TYPE = 216;
  private static final int FULL_RANGE = 218;
  private static final int HAS_COLORS = 219;
  private static final int PRIMARIES = 220;
  private static final int TRANSFER = 221;
  private static final int MATRIX = 222;
  private static final int HAS_ASPECT = 223;
  private static final int ASPECT_CODE = 224;
  private static final int ASPECT_WIDTH = 228;
  private static final int ASPECT_HEIGHT = 230;
  private static final int COMPLEXITY = 832;
  private static final int ID_STRATEGY = 844;
  private static final int CABAC = 856;
  private static final int SKIPS_FRAMES = 860;
  private static final int MAX_BITRATE = 864;
  private static final int MAX_QUANTIZER = 868;
  private static final int MIN_QUANTIZER = 872;
  private static final int THREAD_COUNT = 892;
  private static final int BALANCES_LOAD = 894;

  private static final int BY_QUALITY = 0;
  private static final int FIXED_SLICE_COUNT = 1;
  private static final int EXTENDED_ASPECT = 255;
  private static final Map<String, Integer> PROFILE_CODES =
      Map.of("constrained-baseline", 66, "main", 77, "high", 100);

  /** Changes the library's defaults to those of a format. */
  void fill(MediaFormat format, int threadCount) {
    setInt(format.require(Keys.WIDTH), WIDTH, LAYER_WIDTH);
    setInt(format.require(Keys.HEIGHT), HEIGHT, LAYER_HEIGHT);
    setInt(
        Float.floatToIntBits(format.require(Keys.FRAME_RATE).floatValue()),
        FRAME_RATE,
        LAYER_FRAME_RATE);
    String profile = OpenH264.profileOf(format);
    setInt(requireNonNull(PROFILE_CODES.get(profile)), PROFILE);
    setInt(OpenH264.usesCabac(format) ? 1 : 0, CABAC);
    setInt(EngineKeys.byEffort(format, 0, 0, 2), COMPLEXITY);
    // All frames refer to the parameter sets that the format has.
    setInt(0, ID_STRATEGY);

    int threads = OpenH264.sliceCount(format, threadCount);
    struct.set(JAVA_SHORT, THREAD_COUNT, (short) threads);
    setInt(FIXED_SLICE_COUNT, SLICE_MODE);
    setInt(threads, SLICE_COUNT);
    // It would move the slices' borders by the clock, so that no two runs agreed.
    setByte(0, BALANCES_LOAD);

    fillRate(RateControl.of(format));
    fillLook(PictureFields.Picture.of(format));
  }

  private void fillRate(RateControl rate) {
    boolean byQuality = rate.mode() == BitrateMode.CQ;
    // With several threads, this mode keeps the rate as well as the other, and swings less.
    setInt(BY_QUALITY, RATE_MODE);
    setInt(
        byQuality ? OpenH264.IDLE_BITRATE : rate.bitrate(),
        BITRATE,
        MAX_BITRATE,
        LAYER_BITRATE,
        LAYER_MAX_BITRATE);
    setInt(OpenH264.finestQuantizer(rate), MIN_QUANTIZER);
    setInt(OpenH264.coarsestQuantizer(rate), MAX_QUANTIZER);
    setByte(0, SKIPS_FRAMES);
  }

  private void fillLook(PictureFields.Picture picture) {
    ColorAspects colors = picture.colors();
    if (!colors.toFormat().isEmpty()) {
      setByte(1, HAS_SIGNAL_TYPE);
      setByte(colors.range() == ColorAspects.RANGE_FULL ? 1 : 0, FULL_RANGE);
      setByte(1, HAS_COLORS);
      setByte(colors.primaries(), PRIMARIES);
      setByte(colors.transfer(), TRANSFER);
      setByte(colors.matrix(), MATRIX);
    }
    Rational aspect = picture.aspect();
    if (aspect.isPositive()) {
      int divisor = Math.ceilDiv(Math.max(aspect.numerator(), aspect.denominator()), 0xFFFF);
      setByte(1, HAS_ASPECT);
      setInt(EXTENDED_ASPECT, ASPECT_CODE);
      struct.set(JAVA_SHORT, ASPECT_WIDTH, (short) (aspect.numerator() / divisor));
      struct.set(JAVA_SHORT, ASPECT_HEIGHT, (short) (aspect.denominator() / divisor));
    }
  }

  private void setInt(int value, int... offsets) {
    for (int offset : offsets) {
      struct.set(JAVA_INT, offset, value);
    }
  }

  private void setByte(int value, int offset) {
    struct.set(JAVA_BYTE, offset, (byte) value);
  }
}
