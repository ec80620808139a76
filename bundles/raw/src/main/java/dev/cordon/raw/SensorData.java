package dev.cordon.raw;

import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.TiffDirectory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells from a raw file's header whether its sensor's data is there. For several makers, LibRaw
 * reads on past the file's end, and makes stripes of what is in its buffer.
 */
final class SensorData {
  // Where a RAF says that its data starts, and how long that is.
  private static final int RAF_START = 100;
  private static final int RAF_LENGTH = 104;

  // Panasonic's tags.
  private static final int RW2_WIDTH = 0x2;
  private static final int RW2_HEIGHT = 0x3;
  private static final int RW2_FORMAT = 0x2D;
  private static final int RW2_START = 0x118;

  /** The formats before it have a fixed rate, and the least is 14 pixels in 16 bytes. */
  private static final int RW2_FIRST_COMPRESSED = 8;

  private static final int BOX_HEADER_BYTES = 8;

  /** No camera's compression comes near this. */
  private static final int MAX_PIXELS_PER_BYTE = 1000;

  private SensorData() {}

  static boolean isMissing(ByteBuffer bytes, List<TiffDirectory> directories) {
    ByteBuffer file = bytes.duplicate().order(ByteOrder.BIG_ENDIAN);
    String head = FileBytes.text(file, 0, BOX_HEADER_BYTES);
    if (head.startsWith("FUJI")) {
      return file.limit() < RAF_LENGTH + Integer.BYTES
          || unsigned(file.getInt(RAF_START)) + unsigned(file.getInt(RAF_LENGTH)) > file.limit();
    } else if (head.endsWith("ftyp")) {
      return endOfBoxes(file) > file.limit();
    } else if (head.startsWith("IIU")) {
      return directories.stream().limit(1).anyMatch(first -> endOfRw2(first) > file.limit());
    }
    return directories.stream().anyMatch(directory -> lacksItsParts(directory, file.limit()));
  }

  private static long endOfBoxes(ByteBuffer file) {
    long end = 0;
    while (end <= file.limit() - 2 * BOX_HEADER_BYTES) {
      long stated = unsigned(file.getInt((int) end));
      long length = stated == 1 ? file.getLong((int) end + BOX_HEADER_BYTES) : stated;
      if (length < BOX_HEADER_BYTES) {
        break;
      }
      end += Math.min(length, Integer.MAX_VALUE);
    }
    return end;
  }

  private static long endOfRw2(TiffDirectory tags) {
    long pixels = (long) tags.number(RW2_WIDTH, 0) * tags.number(RW2_HEIGHT, 0);
    return unsigned(tags.number(RW2_START, 0))
        + (tags.number(RW2_FORMAT, 0) < RW2_FIRST_COMPRESSED ? pixels * 16 / 14 : 0);
  }

  /** Canon and Olympus don't mark the sensor's directory, but there it is most of the file. */
  private static boolean lacksItsParts(TiffDirectory directory, int sizeBytes) {
    int[] starts = Preview.partStarts(directory);
    int[] lengths = Preview.partLengths(directory);
    long totalBytes = IntStream.of(lengths).mapToLong(SensorData::unsigned).sum();
    if (!directory.holdsSensorData() && totalBytes < sizeBytes / 4) {
      return false;
    }
    long pixels = (long) directory.number(Preview.WIDTH, 0) * directory.number(Preview.HEIGHT, 0);
    return (totalBytes > 0 && totalBytes < pixels / MAX_PIXELS_PER_BYTE)
        || IntStream.range(0, Math.min(starts.length, lengths.length))
            .anyMatch(part -> unsigned(starts[part]) + unsigned(lengths[part]) > sizeBytes);
  }

  private static long unsigned(int value) {
    return Integer.toUnsignedLong(value);
  }
}
