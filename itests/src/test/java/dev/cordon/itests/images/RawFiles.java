package dev.cordon.itests.images;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * Small files in each maker's layout, with a thumbnail and a preview that lie on their side. No
 * camera made them.
 */
public final class RawFiles {
  static final byte[] PREVIEW =
      Drawn.encode(Drawn.quarters(96, 64, BufferedImage.TYPE_INT_RGB), "jpeg");

  private static final byte[] THUMBNAIL =
      Drawn.encode(Drawn.image(24, 16, BufferedImage.TYPE_INT_RGB, (x, y) -> 0xFF), "jpeg");
  private static final int SENSOR_SIDE = 128;

  private final ByteBuffer file =
      ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN).position(256);

  /** Gives the start and the length that a file states for its sensor's data. */
  interface Extent {
    int[] stated(int start, int length);
  }

  private final int redLevel;
  private final Extent extent;

  private RawFiles(int redLevel, Extent extent) {
    this.redLevel = redLevel;
    this.extent = extent;
  }

  public static byte[] of(String extension) {
    RawFiles files = new RawFiles(40_000, (start, length) -> new int[] {start, length});
    return extension.equals("cr3") ? files.cr3() : files.build(extension);
  }

  static byte[] dng(int redLevel, Extent extent) {
    return new RawFiles(redLevel, extent).build("dng");
  }

  static int dngSensorStart() {
    return 256 + (THUMBNAIL.length + 1) / 2 * 2 + (PREVIEW.length + 1) / 2 * 2;
  }

  /** Boxes as in MP4. One is a TIFF with the first directory's tags, and one holds the preview. */
  private byte[] cr3() {
    file.put(0, "II*\0".getBytes(US_ASCII))
        .putInt(4, directory(Map.of(0x10F, "Canon", 0x112, (short) 6), 0));
    HexFormat hex = HexFormat.of();
    byte[] canon =
        box(
            "uuid",
            hex.parseHex("85c0b687820f11e08111f4ce462b6a48"),
            box("CNCV", "CanonCR3_001/00.09.00/00.00.00".getBytes(US_ASCII)),
            box("CMT1", Arrays.copyOf(file.array(), file.position())));
    byte[] size =
        ByteBuffer.allocate(16).putInt(6, 96 << 16 | 64).putInt(12, PREVIEW.length).array();
    return joined(
        box("ftyp", "crx \0\0\0\1crx isom".getBytes(US_ASCII)),
        box("moov", canon),
        box(
            "uuid",
            hex.parseHex("eaf42b5e1c984b88b9fbb7dc406e4d160000000000000001"),
            box("PRVW", size, PREVIEW)),
        box("mdat", THUMBNAIL));
  }

  private static byte[] box(String type, byte[]... parts) {
    byte[] content = joined(parts);
    return joined(
        ByteBuffer.allocate(4).putInt(8 + content.length).array(),
        type.getBytes(US_ASCII),
        content);
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private byte[] build(String extension) {
    int thumbnail = add(THUMBNAIL);
    int preview = extension.equals("orf") ? 0 : add(PREVIEW);
    Map<Integer, Object> jpeg = Map.of(0x201, preview, 0x202, PREVIEW.length);
    Map<Integer, Object> first = new HashMap<>(Map.of(0x112, (short) 6, 0x110, "Fixture"));
    String magic = "II*\0";
    int next = 0;
    switch (extension) {
      case "dng" -> {
        first.putAll(strip(preview, 7));
        first.putAll(
            Map.of(
                0xFE,
                1,
                0x106,
                (short) 6,
                0x10F,
                "Cordon",
                0xC612,
                new byte[] {1, 4, 0, 0},
                0x14A,
                sensor()));
      }
      case "cr2" -> {
        first.putAll(strip(preview, 6));
        first.put(0x10F, "Canon");
        next = directory(Map.of(0x201, thumbnail, 0x202, THUMBNAIL.length), 0);
        file.put(8, new byte[] {'C', 'R', 2, 0}).putInt(12, sensor());
      }
      case "arw" -> {
        first.putAll(jpeg);
        first.putAll(Map.of(0xFE, 1, 0x103, (short) 6, 0x10F, "SONY", 0x14A, sensor()));
      }
      case "nef", "nrw", "srw" ->
          first.putAll(
              Map.of(
                  0x10F,
                  extension.equals("srw") ? "SAMSUNG" : "NIKON CORPORATION",
                  0x110,
                  extension.equals("nrw") ? "COOLPIX P7000" : "Fixture",
                  0x14A,
                  new int[] {directory(jpeg, 0), sensor()}));
      case "pef" -> {
        first.putAll(Map.of(0x10F, "PENTAX Corporation", 0x103, (short) 65535));
        next = directory(Map.of(0x201, thumbnail, 0x202, THUMBNAIL.length), directory(jpeg, 0));
      }
      case "rw2" -> {
        magic = "IIU\0";
        file.put(8, HexFormat.of().parseHex("88e774d8f8251d4d947a6e77822b5d6a"));
        first.putAll(Map.of(0x10F, "Panasonic", 0x2E, new Span(preview, PREVIEW.length)));
      }
      case "orf" -> {
        magic = "IIRO";
        first.putAll(
            Map.of(
                0x10F,
                "OLYMPUS IMAGING CORP.",
                0x8769,
                directory(Map.of(0x927C, olympusNote()), 0)));
      }
      case "raf" -> {
        file.put(0, "FUJIFILMCCD-RAW 0201FF000000Fixture".getBytes(US_ASCII))
            .put(60, "0100".getBytes(US_ASCII));
        file.order(ByteOrder.BIG_ENDIAN).putInt(84, preview).putInt(88, PREVIEW.length);
        return Arrays.copyOf(file.array(), file.position());
      }
      default -> throw new IllegalArgumentException(extension);
    }
    file.put(0, magic.getBytes(US_ASCII)).putInt(4, directory(first, next));
    return Arrays.copyOf(file.array(), file.position());
  }

  private record Span(int start, int length) {}

  private static Map<Integer, Object> strip(int start, int compression) {
    return Map.of(
        0x100, 96, 0x101, 64, 0x103, (short) compression, 0x111, start, 0x117, PREVIEW.length);
  }

  /** Its offsets count from its own start, and its camera settings point to the preview. */
  private Span olympusNote() {
    int start = add("OLYMPUS\0II\3\0".getBytes(US_ASCII));
    directory(Map.of(0x2020, 30), 0);
    directory(Map.of(0x100, 1, 0x101, 72, 0x102, PREVIEW.length), 0);
    add(PREVIEW);
    return new Span(start, file.position() - start);
  }

  /** A Bayer sensor that saw only red. */
  private int sensor() {
    int start = file.position();
    for (int at = 0; at < SENSOR_SIDE * SENSOR_SIDE; at++) {
      file.putShort((short) (at % 2 == 0 && at / SENSOR_SIDE % 2 == 0 ? redLevel : 0));
    }
    int[] stated = extent.stated(start, file.position() - start);
    Map<Integer, Object> tags =
        new HashMap<>(
            Map.of(
                0xFE,
                0,
                0x100,
                SENSOR_SIDE,
                0x101,
                SENSOR_SIDE,
                0x102,
                (short) 16,
                0x103,
                (short) 1,
                0x106,
                (short) 32803));
    tags.putAll(
        Map.of(
            0x111,
            stated[0],
            0x115,
            (short) 1,
            0x116,
            SENSOR_SIDE,
            0x117,
            stated[1],
            0x828D,
            new short[] {2, 2},
            0x828E,
            new byte[] {0, 1, 1, 2}));
    return directory(tags, 0);
  }

  private int add(byte[] bytes) {
    int start = file.position();
    file.put(bytes).position(file.position() + bytes.length % 2);
    return start;
  }

  private int directory(Map<Integer, Object> tags, int next) {
    ByteBuffer entries =
        ByteBuffer.allocate(6 + 12 * tags.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putShort((short) tags.size());
    new TreeMap<>(tags)
        .forEach(
            (tag, value) -> {
              int[] typeCountAndValue =
                  switch (value) {
                    case Short number -> new int[] {3, 1, Short.toUnsignedInt(number)};
                    case Integer number -> new int[] {4, 1, number};
                    case String text ->
                        new int[] {2, text.length() + 1, add((text + '\0').getBytes(US_ASCII))};
                    case byte[] four ->
                        new int[] {
                          1, 4, ByteBuffer.wrap(four).order(ByteOrder.LITTLE_ENDIAN).getInt()
                        };
                    case short[] two -> new int[] {3, 2, two[0] | two[1] << 16};
                    case int[] numbers ->
                        new int[] {
                          4, numbers.length, add(MemorySegment.ofArray(numbers).toArray(JAVA_BYTE))
                        };
                    case Span span -> new int[] {7, span.length, span.start};
                    default -> throw new IllegalArgumentException(value.toString());
                  };
              entries
                  .putShort(tag.shortValue())
                  .putShort((short) typeCountAndValue[0])
                  .putInt(typeCountAndValue[1])
                  .putInt(typeCountAndValue[2]);
            });
    return add(entries.putInt(next).array());
  }
}
