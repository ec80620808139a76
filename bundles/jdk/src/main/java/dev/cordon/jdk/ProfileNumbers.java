package dev.cordon.jdk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import dev.cordon.jdk.wire.ProfileTag;
import dev.cordon.jdk.wire.WireOut;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Parses an ICC profile into the numbers of its curves, matrices and tables. The host builds a new
 * profile of them, so that its colour engine, which is native code, never parses a file's. The
 * clauses are those of ICC.1:2022.
 */
final class ProfileNumbers {
  private static final int TAG_TABLE = 128;
  private static final int TAG_ENTRY_BYTES = 12;

  private final WireOut out = new WireOut();
  private final ByteBuffer tag;

  private ProfileNumbers(ByteBuffer tag) {
    this.tag = tag;
  }

  /** Writes the header's fields (7.2), and then each known tag or that it is missing. */
  static void write(WireOut out, ICC_Profile profile) {
    ByteBuffer file = ByteBuffer.wrap(profile.getData());
    out.putInt(file.get(8)).putInt(file.get(9) & 0xFF).putInt(file.getChar(66));
    IntStream.of(12, 16, 20).forEach(at -> out.putText(text(file, at, 4, US_ASCII)));
    Map<String, Integer> offsets = new HashMap<>();
    for (int entry = 0; entry < file.getInt(TAG_TABLE); entry++) {
      int at = TAG_TABLE + Integer.BYTES + entry * TAG_ENTRY_BYTES;
      offsets.putIfAbsent(text(file, at, 4, US_ASCII), file.getInt(at + 4));
    }
    for (ProfileTag kind : ProfileTag.values()) {
      kind.signatures().forEach(name -> writeTag(out, kind, file, offsets.getOrDefault(name, 0)));
    }
  }

  private static void writeTag(WireOut out, ProfileTag kind, ByteBuffer file, int offset) {
    try {
      if (offset != 0) {
        ProfileNumbers numbers = new ProfileNumbers(file.slice(offset, file.limit() - offset));
        numbers.parse(kind);
        out.putFlag(true).append(numbers.out);
        return;
      }
    } catch (RuntimeException damaged) {
      // The colour engine has no use for a damaged tag either.
    }
    out.putFlag(false);
  }

  private void parse(ProfileTag kind) {
    switch (kind) {
      case TEXT -> out.putText(description());
      case XYZ -> out.putInts(numbers(8, 3, Integer.BYTES));
      case MATRIX -> out.putInts(numbers(8, 9, Integer.BYTES));
      case CURVE -> curve(0);
      case FROM_DEVICE, TO_DEVICE -> table(kind);
    }
  }

  private String typeAt(int at) {
    return text(tag, at, 4, US_ASCII);
  }

  private static String text(ByteBuffer from, int at, int lengthBytes, Charset charset) {
    return charset.decode(from.slice(at, lengthBytes)).toString();
  }

  private String description() {
    String text =
        switch (typeAt(0)) {
          case "mluc" -> text(tag, tag.getInt(24), tag.getInt(20), UTF_16BE);
          case "desc" -> text(tag, 12, tag.getInt(8), US_ASCII);
          default -> text(tag, 8, Math.min(256, tag.limit() - 8), US_ASCII);
        };
    return text.split("\0", -1)[0];
  }

  private int[] numbers(int at, int count, int widthBytes) {
    ByteBuffer run = tag.slice(at, Math.multiplyExact(count, widthBytes));
    return IntStream.range(0, count)
        .map(
            index ->
                switch (widthBytes) {
                  case Byte.BYTES -> run.get(index) & 0xFF;
                  case Short.BYTES -> run.getChar(index * Short.BYTES);
                  default -> run.getInt(index * Integer.BYTES);
                })
        .toArray();
  }

  /** Writes a curve (10.6, 10.18), and returns where the next would start. */
  private int curve(int at) {
    boolean parametric =
        switch (typeAt(at)) {
          case "para" -> true;
          case "curv" -> false;
          default -> throw new IllegalArgumentException("not a curve");
        };
    int function = parametric ? tag.getChar(at + 8) : -1;
    int count = parametric ? ProfileTag.PARAMETER_COUNTS.get(function) : tag.getInt(at + 8);
    int widthBytes = parametric ? Integer.BYTES : Short.BYTES;
    out.putInt(function).putInts(numbers(at + 12, count, widthBytes));
    return at + 12 + (count * widthBytes + 3) / 4 * 4;
  }

  private void table(ProfileTag kind) {
    int inputs = tag.get(8);
    int outputs = tag.get(9);
    String type = typeAt(0);
    out.putText(type).putInt(inputs).putInt(outputs);
    switch (type) {
      case "mft1" -> simpleTable(inputs, outputs, Byte.BYTES);
      case "mft2" -> simpleTable(inputs, outputs, Short.BYTES);
      case "mAB ", "mBA " -> stagedTable(inputs, outputs, kind == ProfileTag.FROM_DEVICE);
      default -> throw new IllegalArgumentException("not a table");
    }
  }

  /** 10.10 and 10.11. */
  private void simpleTable(int inputs, int outputs, int widthBytes) {
    boolean wide = widthBytes == Short.BYTES;
    int points = tag.get(10) & 0xFF;
    int inputSteps = wide ? tag.getChar(48) : 256;
    int outputSteps = wide ? tag.getChar(50) : 256;
    int gridCount = gridCount(IntStream.range(0, inputs).map(unused -> points), outputs);
    out.putInt(points).putInts(numbers(12, 9, Integer.BYTES));
    out.putInt(inputSteps).putInt(outputSteps);
    out.putBytes(
        bytes(
            wide ? 52 : 48,
            (inputs * inputSteps + gridCount + outputs * outputSteps) * widthBytes));
  }

  /** 10.12 and 10.13: B curves, a matrix, M curves, a grid and A curves, each of them optional. */
  private void stagedTable(int inputs, int outputs, boolean fromDevice) {
    int connectionCount = fromDevice ? outputs : inputs;
    curves(tag.getInt(12), connectionCount);
    out.putNullable(
        tag.getInt(16) == 0 ? null : numbers(tag.getInt(16), 12, Integer.BYTES), out::putInts);
    curves(tag.getInt(20), connectionCount);
    int grid = tag.getInt(24);
    out.putFlag(grid != 0);
    if (grid != 0) {
      int[] points = numbers(grid, inputs, Byte.BYTES);
      int widthBytes = tag.get(grid + 16);
      out.putInts(points).putInt(widthBytes);
      out.putBytes(bytes(grid + 20, gridCount(IntStream.of(points), outputs) * widthBytes));
    }
    curves(tag.getInt(28), fromDevice ? inputs : outputs);
  }

  private void curves(int start, int count) {
    out.putFlag(start != 0);
    for (int index = 0, at = start; start != 0 && index < count; index++) {
      at = curve(at);
    }
  }

  private static int gridCount(IntStream points, int outputs) {
    return points.reduce(outputs, Math::multiplyExact);
  }

  /**
   * A table's samples stay packed: any value of theirs is valid, and the host knows their count.
   */
  private byte[] bytes(int at, int countBytes) {
    ByteBuffer run = tag.slice(at, countBytes);
    byte[] samples = new byte[countBytes];
    run.get(samples);
    return samples;
  }
}
