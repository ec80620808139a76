package dev.cordon.raw;

import dev.cordon.jpeg.JpegFile;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.libav.image.TiffDirectory;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A finished picture inside a raw file.
 *
 * @param decoder takes the job, and the share of the picture's width and height that it needs
 */
record Preview(MediaFormat format, BiFunction<Decoding, Double, Picture> decoder) {
  static final int WIDTH = 0x100;
  static final int HEIGHT = 0x101;

  private static final int COMPRESSION = 0x103;
  private static final int PHOTOMETRIC = 0x106;
  private static final int BITS_PER_SAMPLE = 0x102;
  private static final int STRIP_STARTS = 0x111;
  private static final int STRIP_LENGTHS = 0x117;
  private static final int PLANAR_CONFIGURATION = 0x11C;
  private static final int TILE_STARTS = 0x144;
  private static final int TILE_LENGTHS = 0x145;
  private static final int JPEG_START = 0x201;
  private static final int JPEG_LENGTH = 0x202;
  private static final int RGB = 2;
  private static final Set<Integer> FINISHED = Set.of(1, RGB, 6);

  /** The markers that can follow the start of a JPEG. */
  private static final Pattern FIRST_SEGMENT =
      Pattern.compile("[\\xE0-\\xEF\\xDB\\xC4\\xC0\\xC2\\xDD\\xFE]");

  long pixelCount() {
    return (long) format.require(Keys.WIDTH) * format.require(Keys.HEIGHT);
  }

  static int[] partStarts(TiffDirectory directory) {
    return directory.numbers(
        directory.has(JPEG_START)
            ? JPEG_START
            : directory.has(TILE_STARTS) ? TILE_STARTS : STRIP_STARTS);
  }

  static int[] partLengths(TiffDirectory directory) {
    return directory.numbers(
        directory.has(JPEG_START)
            ? JPEG_LENGTH
            : directory.has(TILE_STARTS) ? TILE_LENGTHS : STRIP_LENGTHS);
  }

  /** Returns the preview that a directory describes, if it is one JPEG or plain RGB. */
  static Optional<Preview> of(TiffDirectory directory, ByteBuffer file) {
    int[] starts = partStarts(directory);
    int[] lengths = partLengths(directory);
    if (starts.length == 0
        || starts.length != lengths.length
        || !FINISHED.contains(directory.number(PHOTOMETRIC, RGB))
        || IntStream.range(0, starts.length)
            .anyMatch(
                index ->
                    starts[index] < 0
                        || lengths[index] < 0
                        || lengths[index] > file.limit() - starts[index])) {
      return Optional.empty();
    }
    List<ByteBuffer> parts =
        IntStream.range(0, starts.length)
            .mapToObj(index -> file.slice(starts[index], lengths[index]))
            .toList();
    if (parts.size() == 1 && startsJpeg(parts.getFirst(), 0)) {
      return jpeg(parts.getFirst()).map(Preview::of);
    }
    int width = directory.number(WIDTH, 0);
    int height = directory.number(HEIGHT, 0);
    boolean plain =
        directory.number(COMPRESSION, 1) == 1
            && directory.number(PHOTOMETRIC, 0) == RGB
            && directory.number(PLANAR_CONFIGURATION, 1) == 1
            && Arrays.equals(directory.numbers(BITS_PER_SAMPLE), new int[] {8, 8, 8})
            && !directory.has(TILE_STARTS);
    return !plain
            || width <= 0
            || height <= 0
            || (long) width * height > IntStream.of(lengths).asLongStream().sum() / 3
        ? Optional.empty()
        : Optional.of(
            new Preview(
                StoredImage.describe("", width, height, Byte.SIZE, false),
                (job, scale) -> rgb(FileBytes.join(parts), width, height)));
  }

  private static Preview of(JpegFile jpeg) {
    return new Preview(jpeg.format(), jpeg::decode);
  }

  private static Picture rgb(ByteBuffer bytes, int width, int height) {
    Picture picture = Picture.blank(width, height, false);
    picture.editPixels(
        (samples, at) -> {
          for (int index = 0; index < 4; index++) {
            samples[at + index] = index < 3 ? bytes.get() & 0xFF : 0xFF;
          }
        });
    return picture;
  }

  /**
   * Finds every JPEG by its markers. Each maker points to its previews in a way of its own, often
   * from a maker note that changes with the model, but all store them whole.
   */
  static List<Preview> search(ByteBuffer file) {
    List<Preview> found = new ArrayList<>();
    for (int at = 0; at < file.limit(); at++) {
      if (startsJpeg(file, at)) {
        ByteBuffer rest = FileBytes.from(file, at);
        jpeg(rest)
            .ifPresent(
                whole ->
                    whole.end().ifPresent(end -> found.add(of(new JpegFile(rest.slice(0, end))))));
      }
    }
    return found;
  }

  private static boolean startsJpeg(ByteBuffer bytes, int at) {
    return at < bytes.limit() - 4
        && bytes.getInt(at) >>> Byte.SIZE == 0xFFD8FF
        && FIRST_SEGMENT.matcher(FileBytes.text(bytes, at + 3, 1)).matches();
  }

  /**
   * A sensor's noise can look like the start of a JPEG, but not like an unbroken run of segments.
   */
  private static Optional<JpegFile> jpeg(ByteBuffer bytes) {
    try {
      return FileBytes.parsing(
          () -> Optional.of(new JpegFile(bytes)).filter(jpeg -> jpeg.isLossy() && jpeg.isTidy()));
    } catch (MediaException noJpeg) {
      return Optional.empty();
    }
  }
}
