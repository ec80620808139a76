package dev.cordon.libav.mapping;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Translates between FFmpeg's HDR10 metadata and {@link Keys#HDR_STATIC_INFO}, which is twelve
 * numbers here.
 */
public final class HdrStaticInfo {
  static final int COUNT = 12;
  static final int COORDINATES = 8;
  static final int MAX_LUMINANCE = 8;
  static final int MIN_LUMINANCE = 9;
  static final int MAX_CLL = 10;
  static final int MAX_FALL = 11;
  static final int COORDINATE_UNITS = 50_000;
  static final int MIN_LUMINANCE_UNITS = 10_000;

  /**
   * An {@code AVMasteringDisplayMetadata} is ten fractions, the least luminance before the most,
   * and two flags.
   */
  private static final int DISPLAY_INTS = 22;

  private static final int BYTES = 1 + COUNT * Short.BYTES;

  private HdrStaticInfo() {}

  public static void check(MediaFormat format) {
    if (format
        .get(Keys.HDR_STATIC_INFO)
        .filter(info -> info.size() != BYTES || info.asBuffer().get() != 0)
        .isPresent()) {
      throw MediaException.unsupported(
          "hdr-static-info must be " + BYTES + " bytes, of which the first is 0");
    }
  }

  public static MediaFormat ofFrame(long avFrame) {
    return of(
        SideData.ofFrame(avFrame, AvConstants.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA),
        SideData.ofFrame(avFrame, AvConstants.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL));
  }

  static MediaFormat read(long parameters) {
    return of(
        SideData.ofParameters(parameters, AvConstants.AV_PKT_DATA_MASTERING_DISPLAY_METADATA),
        SideData.ofParameters(parameters, AvConstants.AV_PKT_DATA_CONTENT_LIGHT_LEVEL));
  }

  private static MediaFormat of(MemorySegment display, MemorySegment light) {
    double[] values = new double[COUNT];
    if (display.byteSize() >= DISPLAY_INTS * Integer.BYTES) {
      int[] ints = display.toArray(JAVA_INT);
      IntToDoubleFunction fraction =
          index -> ints[2 * index + 1] == 0 ? 0 : (double) ints[2 * index] / ints[2 * index + 1];
      for (int index = 0; index < COORDINATES && ints[DISPLAY_INTS - 2] != 0; index++) {
        values[index] = fraction.applyAsDouble(index) * COORDINATE_UNITS;
      }
      if (ints[DISPLAY_INTS - 1] != 0) {
        values[MIN_LUMINANCE] = fraction.applyAsDouble(COORDINATES) * MIN_LUMINANCE_UNITS;
        values[MAX_LUMINANCE] = fraction.applyAsDouble(COORDINATES + 1);
      }
    }
    if (light.byteSize() >= 2 * Integer.BYTES) {
      values[MAX_CLL] = light.getAtIndex(JAVA_INT, 0);
      values[MAX_FALL] = light.getAtIndex(JAVA_INT, 1);
    }
    return toFormat(values);
  }

  static void write(long parameters, MediaFormat format) {
    check(format);
    int[] values = valuesOf(format);
    int[] display = new int[DISPLAY_INTS];
    for (int index = 0; index < COORDINATES; index++) {
      display[2 * index] = values[index];
      display[2 * index + 1] = COORDINATE_UNITS;
    }
    int[] rest = {
      values[MIN_LUMINANCE],
      MIN_LUMINANCE_UNITS,
      values[MAX_LUMINANCE],
      1,
      Integer.signum(values[0]),
      Integer.signum(values[MAX_LUMINANCE])
    };
    System.arraycopy(rest, 0, display, 2 * COORDINATES, rest.length);
    if (values[0] > 0 || values[MAX_LUMINANCE] > 0) {
      SideData.add(
          parameters,
          AvConstants.AV_PKT_DATA_MASTERING_DISPLAY_METADATA,
          MemorySegment.ofArray(display));
    }
    if (values[MAX_CLL] > 0 || values[MAX_FALL] > 0) {
      SideData.add(
          parameters,
          AvConstants.AV_PKT_DATA_CONTENT_LIGHT_LEVEL,
          MemorySegment.ofArray(Arrays.copyOfRange(values, MAX_CLL, COUNT)));
    }
  }

  /** Returns the entry that has what {@code newer} knows, and else what {@code older} does. */
  public static MediaFormat merged(MediaFormat older, MediaFormat newer) {
    int[] before = valuesOf(older);
    int[] after = valuesOf(newer);
    return toFormat(
        IntStream.range(0, COUNT)
            .mapToDouble(index -> after[index] != 0 ? after[index] : before[index])
            .toArray());
  }

  /** Returns the brightest that the pictures get, if they say. */
  public static OptionalInt peakNits(MediaFormat format) {
    int[] values = valuesOf(format);
    return IntStream.of(values[MAX_CLL], values[MAX_LUMINANCE])
        .filter(nits -> nits > 0)
        .findFirst();
  }

  private static int[] valuesOf(MediaFormat format) {
    ByteBuffer info =
        format
            .get(Keys.HDR_STATIC_INFO)
            .map(Bytes::asBuffer)
            .orElse(ByteBuffer.allocate(BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    return IntStream.range(0, COUNT).map(index -> info.getChar(1 + index * Short.BYTES)).toArray();
  }

  static MediaFormat toFormat(double[] values) {
    ByteBuffer info = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN).put((byte) 0);
    DoubleStream.of(values)
        .forEach(
            value -> info.putChar((char) Math.clamp(Math.round(value), 0, Character.MAX_VALUE)));
    return DoubleStream.of(values).allMatch(value -> value == 0)
        ? MediaFormat.EMPTY
        : MediaFormat.EMPTY.with(Keys.HDR_STATIC_INFO, Bytes.copyOf(info.array()));
  }
}
