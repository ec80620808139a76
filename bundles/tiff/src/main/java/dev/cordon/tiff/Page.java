package dev.cordon.tiff;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the tags of one directory say of its picture (TIFF 6.0).
 *
 * @param index its place among all the file's directories
 */
record Page(int index, Directory tags) {
  // Photometric interpretations.
  private static final int WHITE_IS_ZERO = 0;
  private static final int BLACK_IS_ZERO = 1;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int SEPARATED = 5;
  private static final int YCBCR = 6;
  private static final Set<Integer> LAB = Set.of(8, 9, 10);

  private static final Set<Integer> FAX = Set.of(2, 3, 4);
  private static final int OLD_JPEG = 6;
  private static final int NEW_JPEG = 7;

  /** The compressions that programs write, and that the reader lacks. */
  private static final Map<Integer, String> LACKED =
      Map.of(
          34661,
          "JBIG",
          34712,
          "JPEG 2000",
          34887,
          "LERC",
          34925,
          "LZMA",
          50000,
          "Zstandard",
          50001,
          "WebP",
          50002,
          "JPEG XL",
          52546,
          "JPEG XL");

  /** The subfile types of a smaller version and of a mask. */
  private static final int AUXILIARY = 0b101;

  private static final int ASSOCIATED_ALPHA = 1;
  private static final int UNASSOCIATED_ALPHA = 2;
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;
  private static final int PLANAR = 2;

  /** A page lies in the heap while it is read, beside its file and perhaps a copy. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() * 2 / 5;

  static MediaException rare() {
    return MediaException.unsupported(
        "it is a rare kind of TIFF that Cordon lacks; save it again as a PNG, or as a TIFF of RGB"
            + " with LZW compression");
  }

  private Optional<Object> value(int tag) {
    return Optional.ofNullable(tags.getEntryById(tag)).map(Entry::getValue);
  }

  private double[] numbers(int tag) {
    Object value = value(tag).orElse(new int[0]);
    if (!value.getClass().isArray()) {
      return value instanceof Number one ? new double[] {one.doubleValue()} : new double[0];
    }
    return IntStream.range(0, Array.getLength(value))
        .mapToDouble(at -> Array.get(value, at) instanceof Number one ? one.doubleValue() : 0)
        .toArray();
  }

  private int number(int tag, int fallback) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? fallback : (int) Math.round(numbers[0]);
  }

  int width() {
    return number(TIFF.TAG_IMAGE_WIDTH, 0);
  }

  int height() {
    return number(TIFF.TAG_IMAGE_HEIGHT, 0);
  }

  boolean hasSize() {
    return width() > 0 && height() > 0;
  }

  boolean isAuxiliary() {
    return (number(TIFF.TAG_SUBFILE_TYPE, 0) & AUXILIARY) != 0;
  }

  int bitsPerSample() {
    return number(TIFF.TAG_BITS_PER_SAMPLE, 1);
  }

  private int samplesPerPixel() {
    return number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
  }

  private int compression() {
    return number(TIFF.TAG_COMPRESSION, 1);
  }

  boolean isJpeg() {
    return compression() == OLD_JPEG || compression() == NEW_JPEG;
  }

  boolean isJpegOfYcbcr() {
    return compression() == NEW_JPEG && photometric() == YCBCR && samplesPerPixel() == 3;
  }

  boolean isFloat() {
    return number(TIFF.TAG_SAMPLE_FORMAT, 1) == FLOAT;
  }

  boolean isSigned() {
    return number(TIFF.TAG_SAMPLE_FORMAT, 1) == SIGNED;
  }

  /** Some writers leave the tag out. */
  private int photometric() {
    int guess =
        switch (samplesPerPixel() - numbers(TIFF.TAG_EXTRA_SAMPLES).length) {
          case 3 -> RGB;
          case 4 -> SEPARATED;
          default -> FAX.contains(compression()) ? WHITE_IS_ZERO : BLACK_IS_ZERO;
        };
    return number(
        TIFF.TAG_PHOTOMETRIC_INTERPRETATION,
        value(TIFF.TAG_COLOR_MAP).isPresent() ? PALETTE : guess);
  }

  boolean isWhiteZero() {
    return photometric() == WHITE_IS_ZERO;
  }

  boolean isPalette() {
    return photometric() == PALETTE;
  }

  boolean isInks() {
    return photometric() == SEPARATED;
  }

  /** Returns the samples of a pixel that come before any alpha. */
  int colorCount() {
    return switch (photometric()) {
      case WHITE_IS_ZERO, BLACK_IS_ZERO, PALETTE -> 1;
      case SEPARATED -> 4;
      default -> 3;
    };
  }

  boolean hasAlpha() {
    int kind = number(TIFF.TAG_EXTRA_SAMPLES, UNASSOCIATED_ALPHA);
    return samplesPerPixel() > colorCount()
        && (kind == ASSOCIATED_ALPHA || kind == UNASSOCIATED_ALPHA);
  }

  boolean isPremultiplied() {
    return hasAlpha() && number(TIFF.TAG_EXTRA_SAMPLES, 0) == ASSOCIATED_ALPHA;
  }

  private Optional<Bytes> bytes(int tag) {
    return value(tag).map(value -> value instanceof byte[] bytes ? Bytes.copyOf(bytes) : null);
  }

  Optional<Bytes> profile() {
    return bytes(TIFF.TAG_ICC_PROFILE);
  }

  Optional<Bytes> jpegTables() {
    return bytes(TIFF.TAG_JPEG_TABLES);
  }

  /** CMYK and L*a*b* come out as sRGB, so their profiles are left out. */
  MediaFormat format() {
    MediaFormat format =
        StoredImage.describe(MediaTypes.IMAGE_TIFF, width(), height(), bitsPerSample(), hasAlpha())
            .with(Exif.orientation(number(TIFF.TAG_ORIENTATION, 0)))
            .with(pixelShape());
    return profile()
        .filter(unused -> !isInks() && !LAB.contains(photometric()))
        .map(icc -> format.with(Keys.ICC_PROFILE, icc))
        .orElse(format);
  }

  /** A fax may have half as many rows to the inch as columns. */
  private MediaFormat pixelShape() {
    int across = number(TIFF.TAG_X_RESOLUTION, 0);
    int down = number(TIFF.TAG_Y_RESOLUTION, 0);
    int common = Math.max(1, BigInteger.valueOf(across).gcd(BigInteger.valueOf(down)).intValue());
    return StoredImage.pixelShape(down / common, across / common);
  }

  private double[] partStarts() {
    double[] tiles = numbers(TIFF.TAG_TILE_OFFSETS);
    return tiles.length > 0 ? tiles : numbers(TIFF.TAG_STRIP_OFFSETS);
  }

  private double[] partLengths() {
    double[] tiles = numbers(TIFF.TAG_TILE_BYTE_COUNTS);
    return tiles.length > 0 ? tiles : numbers(TIFF.TAG_STRIP_BYTE_COUNTS);
  }

  int partWidth() {
    return Math.max(1, number(TIFF.TAG_TILE_WIDTH, width()));
  }

  int partHeight() {
    int rows = number(TIFF.TAG_TILE_HEIGTH, number(TIFF.TAG_ROWS_PER_STRIP, 0));
    return rows > 0 ? rows : height();
  }

  /** Returns what a file has of each strip or tile. One of no stated length runs to the end. */
  List<ByteBuffer> parts(ByteBuffer file) {
    double[] starts = partStarts();
    double[] lengths = partLengths();
    return IntStream.range(0, starts.length)
        .mapToObj(
            part -> {
              int start = (int) Math.min(starts[part], file.limit());
              double stated =
                  part < lengths.length && lengths[part] > 0 ? lengths[part] : file.limit();
              return file.slice(start, (int) Math.min(stated, file.limit() - start));
            })
        .toList();
  }

  /** Returns where the last of its strips or tiles ends. */
  long dataEnd() {
    double[] starts = partStarts();
    double[] lengths = partLengths();
    return IntStream.range(0, Math.min(starts.length, lengths.length))
        .mapToLong(part -> (long) (starts[part] + lengths[part]))
        .max()
        .orElse(0);
  }

  /** Throws for what the reader can't read, would read wrongly, or would not have room for. */
  void checkReadable(Decoding job) {
    if (LACKED.containsKey(compression())) {
      throw MediaException.unsupported(
          "it is compressed with "
              + LACKED.get(compression())
              + ", which Cordon lacks in a TIFF; save it again with LZW compression");
    }
    boolean planar = samplesPerPixel() > 1 && number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == PLANAR;
    if ((planar && isJpeg())
        || (planar && photometric() == YCBCR && partStarts().length > samplesPerPixel())
        || (isInks() && number(TIFF.TAG_NUMBER_OF_INKS, 4) != 4)
        || number(TIFF.TAG_SAMPLE_FORMAT, 1) > FLOAT + 1) {
      throw rare();
    }
    int tileWidth = number(TIFF.TAG_TILE_WIDTH, 1);
    job.checkSize(tileWidth, number(TIFF.TAG_TILE_HEIGTH, 1));
    double pixelBits =
        (double) samplesPerPixel() * (isFloat() ? Math.max(32, bitsPerSample()) : bitsPerSample());
    if (Math.max((double) width() * height(), tileWidth) * pixelBits / Byte.SIZE > MAX_BYTES) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "a page of a TIFF may have up to "
              + (MAX_BYTES >> 20)
              + " MiB of samples; if the file is sound, raise the setting worker-memory-mib");
    }
  }
}
