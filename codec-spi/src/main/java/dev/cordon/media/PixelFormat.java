package dev.cordon.media;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a picture lies in memory. Samples of more than 8 bits take two bytes, little-endian, with the
 * value in the low bits; only {@link #P010} has it in the high ones.
 */
public enum PixelFormat {
  /** Planes of Y, U and V; chroma is halved both ways. */
  I420(Shape.PLANAR, 8, 1, 1),
  I420P10(Shape.PLANAR, 10, 1, 1),
  I420P12(Shape.PLANAR, 12, 1, 1),
  /** Planes of Y, U and V; chroma is halved in width. */
  I422(Shape.PLANAR, 8, 1, 0),
  I422P10(Shape.PLANAR, 10, 1, 0),
  I422P12(Shape.PLANAR, 12, 1, 0),
  /** Planes of Y, U and V; chroma is halved in height. */
  I440(Shape.PLANAR, 8, 0, 1),
  I440P10(Shape.PLANAR, 10, 0, 1),
  I440P12(Shape.PLANAR, 12, 0, 1),
  /** Planes of Y, U and V of one size. */
  I444(Shape.PLANAR, 8, 0, 0),
  I444P10(Shape.PLANAR, 10, 0, 0),
  I444P12(Shape.PLANAR, 12, 0, 0),
  /** Planes of G, B and R. */
  GBR(Shape.PLANAR, 8, 0, 0),
  GBRP10(Shape.PLANAR, 10, 0, 0),
  GBRP12(Shape.PLANAR, 12, 0, 0),
  /** One plane of Y. */
  GRAY(Shape.ONE_SAMPLE, 8, 0, 0),
  GRAYP10(Shape.ONE_SAMPLE, 10, 0, 0),
  GRAYP12(Shape.ONE_SAMPLE, 12, 0, 0),
  /** As {@link #I420}, with V before U. */
  YV12(Shape.PLANAR, 8, 1, 1),
  /** A plane of Y, and one of U and V in turns; chroma is halved both ways. */
  NV12(Shape.SEMI_PLANAR, 8, 1, 1),
  /** As {@link #NV12}, with V before U. */
  NV21(Shape.SEMI_PLANAR, 8, 1, 1),
  /** As {@link #NV12}, with 10 bits. */
  P010(Shape.SEMI_PLANAR, 10, 1, 1),
  /** One plane of R, G and B in turns. */
  RGB(Shape.THREE_SAMPLES, 8, 0, 0),
  /** One plane of R, G, B and alpha in turns; alpha is not premultiplied. */
  RGBA(Shape.FOUR_SAMPLES, 8, 0, 0),
  /** As {@link #RGBA}, with 16 bits. */
  RGBA16(Shape.FOUR_SAMPLES, 16, 0, 0);

  /** The value of {@link Keys#PIXEL_FORMAT} that asks a decoder for the stream's own format. */
  public static final String AS_CODED = "as-coded";

  /** Android's flexible 8-bit YUV 4:2:0, a value of {@link Keys#COLOR_FORMAT}. */
  public static final int COLOR_FORMAT_YUV420_FLEXIBLE = 0x7F420888;

  private static final Map<String, PixelFormat> BY_LABEL =
      Stream.of(values())
          .collect(Collectors.toUnmodifiableMap(PixelFormat::label, format -> format));

  private enum Shape {
    PLANAR,
    SEMI_PLANAR,
    ONE_SAMPLE,
    THREE_SAMPLES,
    FOUR_SAMPLES
  }

  private final Shape shape;
  private final int bitDepth;
  private final int chromaShiftX;
  private final int chromaShiftY;

  PixelFormat(Shape shape, int bitDepth, int chromaShiftX, int chromaShiftY) {
    this.shape = shape;
    this.bitDepth = bitDepth;
    this.chromaShiftX = chromaShiftX;
    this.chromaShiftY = chromaShiftY;
  }

  /**
   * Finds a format by its {@link #label()}.
   *
   * @throws MediaException if there is none
   */
  public static PixelFormat labelled(String label) {
    PixelFormat format = BY_LABEL.get(label);
    if (format == null) {
      throw MediaException.unsupported(
          "there is no pixel format '"
              + label
              + "'; use one of "
              + new TreeSet<>(BY_LABEL.keySet()));
    }
    return format;
  }

  /** Returns what a codec's configuration asks for, or nothing if it asks for {@link #AS_CODED}. */
  public static Optional<PixelFormat> requestedBy(MediaFormat format) {
    Optional<String> label = format.get(Keys.PIXEL_FORMAT);
    if (label.isPresent()) {
      return label.filter(text -> !text.equals(AS_CODED)).map(PixelFormat::labelled);
    }
    int android = format.get(Keys.COLOR_FORMAT, COLOR_FORMAT_YUV420_FLEXIBLE);
    return Optional.of(
        switch (android) {
          case COLOR_FORMAT_YUV420_FLEXIBLE, 19, 20 -> I420;
          case 21, 39 -> NV12;
          case 54 -> P010;
          case 0x32315659 -> YV12;
          case 11, 12 -> RGB;
          case 0x7F00A000 -> RGBA;
          default ->
              throw MediaException.unsupported(
                  "color-format " + android + " is not supported; set pixel-format instead");
        });
  }

  /** Returns the name in lower case, as formats and the command line have it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the bits of one sample. */
  public int bitDepth() {
    return bitDepth;
  }

  /** Returns the number of planes. */
  public int planeCount() {
    return switch (shape) {
      case PLANAR -> 3;
      case SEMI_PLANAR -> 2;
      case ONE_SAMPLE, THREE_SAMPLES, FOUR_SAMPLES -> 1;
    };
  }

  /** Returns the bytes of one row of a plane, without padding. */
  public int rowBytes(int plane, int width) {
    int pixels = plane == 0 ? width : Math.ceilDiv(width, 1 << chromaShiftX);
    int samplesPerPixel =
        switch (shape) {
          case PLANAR, ONE_SAMPLE -> 1;
          case SEMI_PLANAR -> plane + 1;
          case THREE_SAMPLES -> 3;
          case FOUR_SAMPLES -> 4;
        };
    return Math.multiplyExact(pixels, samplesPerPixel * Math.ceilDiv(bitDepth, Byte.SIZE));
  }

  /** Returns the rows of a plane. */
  public int rows(int plane, int height) {
    return plane == 0 ? height : Math.ceilDiv(height, 1 << chromaShiftY);
  }
}
