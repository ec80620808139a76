package dev.cordon.libav.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An image file directory (TIFF 6.0, section 2), as EXIF and raw files have them. What lies outside
 * the file is absent.
 */
public final class TiffDirectory {
  private static final int ENTRY_BYTES = 12;
  private static final int SUB_DIRECTORIES = 0x14A;
  private static final int MAX_DIRECTORIES = 64;

  private static final int BIG_TIFF = 43;
  private static final int COMPRESSION = 0x103;
  private static final int PHOTOMETRIC = 0x106;
  private static final int CFA_PATTERN = 0x828E;
  private static final int DNG_VERSION = 0xC612;

  /** A colour filter array, and linear raw. */
  private static final Set<Integer> SENSOR_PHOTOMETRICS = Set.of(32803, 34892);

  /** Sony's, Samsung's, Nikon's and Pentax's own. */
  private static final Set<Integer> SENSOR_COMPRESSIONS =
      Set.of(32767, 32769, 32770, 32772, 34713, 65535);

  private final ByteBuffer file;
  private final int start;
  private final int entryCount;

  private TiffDirectory(ByteBuffer file, int start) {
    this.file = file;
    this.start = start;
    this.entryCount =
        Math.min(file.getChar(start), (file.limit() - start - Short.BYTES) / ENTRY_BYTES);
  }

  /**
   * Returns the directory that a header points to. Cameras put their own numbers in place of 42.
   */
  public static Optional<TiffDirectory> first(ByteBuffer tiff) {
    String order = FileBytes.text(tiff, 0, 2);
    if (tiff.limit() < 8 || !Set.of("II", "MM").contains(order)) {
      return Optional.empty();
    }
    ByteBuffer file =
        tiff.duplicate().order(order.equals("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return file.getChar(2) == BIG_TIFF ? Optional.empty() : at(file, file.getInt(4));
  }

  /**
   * Returns whether a TIFF is a camera's raw file. A picture that was exported as TIFF names its
   * camera too. Canon and Phase One put a mark after the header.
   */
  public static boolean isRawFile(ByteBuffer tiff) {
    return first(tiff)
        .filter(
            first ->
                (first.start > 12
                        && FileBytes.text(tiff, 8, 8).matches("(?s)(CR\\x02|IIII.waR|MMMMRaw).*"))
                    || first.isDng()
                    || first.all().stream().anyMatch(TiffDirectory::holdsSensorData))
        .isPresent();
  }

  public boolean isDng() {
    return has(DNG_VERSION);
  }

  public boolean holdsSensorData() {
    return has(CFA_PATTERN)
        || SENSOR_PHOTOMETRICS.contains(number(PHOTOMETRIC, 0))
        || SENSOR_COMPRESSIONS.contains(number(COMPRESSION, 0));
  }

  /** Returns whether this directory, or one that follows it, links to one beyond the file. */
  public boolean chainBreaksOff() {
    Set<Integer> seen = new HashSet<>();
    for (TiffDirectory directory = this; seen.add(directory.start) && directory.next() != 0; ) {
      Optional<TiffDirectory> next = at(file, directory.next()).filter(TiffDirectory::isWhole);
      if (next.isEmpty()) {
        return true;
      }
      directory = next.get();
    }
    return false;
  }

  private boolean isWhole() {
    return entryCount == file.getChar(start);
  }

  /** Returns where the next directory starts, or 0. */
  private int next() {
    int link = entry(entryCount);
    return link > file.limit() - Integer.BYTES ? 0 : file.getInt(link);
  }

  private static Optional<TiffDirectory> at(ByteBuffer file, int start) {
    return start < 8 || start > file.limit() - Short.BYTES
        ? Optional.empty()
        : Optional.of(new TiffDirectory(file, start));
  }

  /** Returns this directory, those that follow it, and those below them. */
  public List<TiffDirectory> all() {
    List<TiffDirectory> found = new ArrayList<>(List.of(this));
    for (int index = 0; index < found.size() && found.size() < MAX_DIRECTORIES; index++) {
      TiffDirectory directory = found.get(index);
      IntStream.concat(
              IntStream.of(directory.numbers(SUB_DIRECTORIES)).limit(MAX_DIRECTORIES),
              IntStream.of(directory.next()))
          .filter(next -> found.stream().noneMatch(known -> known.start == next))
          .forEach(next -> at(file, next).ifPresent(found::add));
    }
    return found;
  }

  public boolean has(int tag) {
    return find(tag).isPresent();
  }

  public int number(int tag, int fallback) {
    return IntStream.of(numbers(tag)).findFirst().orElse(fallback);
  }

  public int[] numbers(int tag) {
    ByteBuffer values = values(tag);
    int size = valueBytes(tag);
    return IntStream.range(0, values.limit() / size)
        .map(
            index ->
                size == 1
                    ? values.get(index) & 0xFF
                    : size == 2 ? values.getChar(2 * index) : values.getInt(4 * index))
        .toArray();
  }

  public String text(int tag) {
    return FileBytes.text(values(tag), 0, 256);
  }

  /** Replaces a tag's first value, if it has any, with one that fits a byte. */
  void setNumber(int tag, int value) {
    ByteBuffer values = values(tag);
    int size = valueBytes(tag);
    if (values.limit() > 0) {
      values
          .put(0, new byte[size])
          .put(file.order().equals(ByteOrder.BIG_ENDIAN) ? size - 1 : 0, (byte) value);
    }
  }

  private ByteBuffer values(int tag) {
    return find(tag)
        .map(
            entry -> {
              long length = Integer.toUnsignedLong(file.getInt(entry + 4)) * valueBytes(tag);
              int at = length <= Integer.BYTES ? entry + 8 : file.getInt(entry + 8);
              return at < 0 || at + length > file.limit()
                  ? null
                  : file.slice(at, (int) length).order(file.order());
            })
        .orElse(ByteBuffer.allocate(0));
  }

  private int valueBytes(int tag) {
    int type = find(tag).map(entry -> (int) file.getChar(entry + 2)).orElse(0);
    return switch (type) {
      case 3, 8 -> Short.BYTES;
      case 4, 9, 13 -> Integer.BYTES;
      default -> Byte.BYTES;
    };
  }

  private Optional<Integer> find(int tag) {
    return IntStream.range(0, entryCount)
        .map(this::entry)
        .filter(entry -> file.getChar(entry) == tag)
        .boxed()
        .findFirst();
  }

  private int entry(int index) {
    return start + Short.BYTES + index * ENTRY_BYTES;
  }
}
