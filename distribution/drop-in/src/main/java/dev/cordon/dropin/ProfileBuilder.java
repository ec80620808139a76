package dev.cordon.dropin;

import dev.cordon.jdk.wire.ProfileTag;
import dev.cordon.jdk.wire.WireIn;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Builds an ICC profile from the numbers that a worker found in a file's. The JDK hands a profile
 * to LittleCMS, which is native code. So each signature, offset and length here is the host's own,
 * and a file chooses only the values of curves, matrices and tables. The clauses are those of
 * ICC.1:2022.
 */
final class ProfileBuilder {
  private static final int HEADER_BYTES = 128;
  private static final int MAX_CURVE_POINTS = Short.MAX_VALUE;
  private static final int MAX_TABLE_STEPS = 4096;
  private static final int MAX_TEXT_LENGTH = 256;
  private static final int[] D50 = {0xF6D6, 0x10000, 0xD32D};
  private static final List<String> CLASSES = List.of("scnr", "mntr", "prtr", "spac");
  private static final List<String> CONNECTION_SPACES = List.of("XYZ ", "Lab ");
  private static final Map<String, Integer> CHANNELS_BY_SPACE =
      Map.of("GRAY", 1, "RGB ", 3, "CMYK", 4, "CMY ", 3, "Lab ", 3, "XYZ ", 3, "YCbr", 3);

  /** The bytes of a tag, big-endian. */
  private static final class Tag extends ByteArrayOutputStream {
    Tag ints(int... values) {
      IntStream.of(values).forEach(value -> shorts(value >> Short.SIZE, value));
      return this;
    }

    Tag shorts(int... values) {
      IntStream.of(values).forEach(value -> octets(value >> Byte.SIZE, value));
      return this;
    }

    Tag octets(int... values) {
      IntStream.of(values).forEach(this::write);
      return this;
    }

    Tag type(String signature) {
      return ints(ProfileTag.code(signature), 0);
    }

    Tag aligned() {
      return octets(new int[-size() & 3]);
    }

    void setInt(int at, int value) {
      ByteBuffer.wrap(buf).putInt(at, value);
    }
  }

  private final WireIn in;
  private final int channelCount;
  private boolean usable = true;

  private ProfileBuilder(WireIn in, int channelCount) {
    this.in = in;
    this.channelCount = channelCount;
  }

  /** Returns the profile's bytes, or nothing for a kind of profile that no image needs. */
  static Optional<byte[]> readFrom(WireIn in) {
    int major = in.getInt() >= 4 ? 4 : 2;
    int minor = in.getInt() & 0x70;
    int intent = in.getInt() & 3;
    String deviceClass = in.getText();
    String space = in.getText();
    String connection = in.getText();
    ProfileBuilder builder = new ProfileBuilder(in, CHANNELS_BY_SPACE.getOrDefault(space, 0));
    Map<String, Tag> tags = new LinkedHashMap<>();
    for (ProfileTag kind : ProfileTag.values()) {
      for (String name : kind.signatures().toList()) {
        if (in.getFlag()) {
          builder.tag(kind).ifPresent(tag -> tags.put(name, tag));
        }
      }
    }
    if (!CLASSES.contains(deviceClass)
        || builder.channelCount == 0
        || !CONNECTION_SPACES.contains(connection)) {
      return Optional.empty();
    }
    Tag file = new Tag().ints(0, 0).octets(major, minor, 0, 0);
    file.ints(ProfileTag.code(deviceClass), ProfileTag.code(space), ProfileTag.code(connection));
    file.shorts(2000, 1, 1, 0, 0, 0).ints(ProfileTag.code("acsp"), 0, 0, 0, 0, 0, 0, intent);
    file.ints(D50).octets(new int[HEADER_BYTES - file.size()]).ints(tags.size());
    int offset = file.size() + tags.size() * 3 * Integer.BYTES;
    for (Map.Entry<String, Tag> entry : tags.entrySet()) {
      file.ints(ProfileTag.code(entry.getKey()), offset, entry.getValue().size());
      offset += entry.getValue().aligned().size();
    }
    tags.values().forEach(tag -> file.writeBytes(tag.toByteArray()));
    file.setInt(0, file.size());
    return Optional.of(file.toByteArray());
  }

  /** Reads a tag to its end, and returns it unless its shape is not the standard's. */
  private Optional<Tag> tag(ProfileTag kind) {
    usable = true;
    Tag tag =
        switch (kind) {
          case TEXT -> text();
          case XYZ -> new Tag().type("XYZ ").ints(in.getInts(3));
          case MATRIX -> new Tag().type("sf32").ints(in.getInts(9));
          case CURVE -> curve(new Tag());
          case FROM_DEVICE -> table("mAB ", channelCount, 3);
          case TO_DEVICE -> table("mBA ", 3, channelCount);
        };
    return usable ? Optional.of(tag) : Optional.empty();
  }

  private int within(int value, int lowest, int highest) {
    usable &= value >= lowest && value <= highest;
    return value;
  }

  /** In the form of version 2, with empty Unicode and ScriptCode parts. */
  private Tag text() {
    int[] letters =
        in.getText()
            .chars()
            .limit(MAX_TEXT_LENGTH)
            .map(c -> c < ' ' || c > '~' ? '?' : c)
            .toArray();
    return new Tag().type("desc").ints(letters.length + 1).octets(letters).octets(new int[1 + 78]);
  }

  /** 10.6 and 10.18. */
  private Tag curve(Tag tag) {
    int function = in.getInt(-1, ProfileTag.PARAMETER_COUNTS.size() - 1);
    if (function >= 0) {
      int[] parameters = in.getInts(ProfileTag.PARAMETER_COUNTS.get(function));
      return tag.type("para").shorts(function, 0).ints(parameters);
    }
    int[] points = in.getInts();
    return tag.type("curv").ints(within(points.length, 0, MAX_CURVE_POINTS)).shorts(points);
  }

  private Tag table(String stagedType, int wantedInputs, int wantedOutputs) {
    String type = in.getText();
    int inputs = within(in.getInt(1, 15), wantedInputs, wantedInputs);
    int outputs = within(in.getInt(1, 15), wantedOutputs, wantedOutputs);
    return switch (type) {
      case "mft1" -> simpleTable(new Tag().type("mft1"), inputs, outputs, Byte.BYTES);
      case "mft2" -> simpleTable(new Tag().type("mft2"), inputs, outputs, Short.BYTES);
      default -> stagedTable(stagedType, inputs, outputs);
    };
  }

  /** 10.10 and 10.11. */
  private Tag simpleTable(Tag tag, int inputs, int outputs, int widthBytes) {
    int points = within(in.getInt(), 2, 255);
    tag.octets(inputs, outputs, points, 0).ints(in.getInts(9));
    int inputSteps = steps(widthBytes);
    int outputSteps = steps(widthBytes);
    if (widthBytes == Short.BYTES) {
      tag.shorts(inputSteps, outputSteps);
    }
    double count = inputs * inputSteps + Math.pow(points, inputs) * outputs + outputs * outputSteps;
    return samples(tag, count * widthBytes);
  }

  private int steps(int widthBytes) {
    return widthBytes == Byte.BYTES
        ? within(in.getInt(), 256, 256)
        : within(in.getInt(), 2, MAX_TABLE_STEPS);
  }

  /** A double counts all that could be valid exactly, and can't overflow. */
  private Tag samples(Tag tag, double countBytes) {
    byte[] samples = in.getBytes();
    usable &= samples.length == countBytes;
    tag.writeBytes(samples);
    return tag;
  }

  /** 10.12 and 10.13. The offset of each stage is filled in when the stage starts. */
  private Tag stagedTable(String type, int inputs, int outputs) {
    boolean fromDevice = type.equals("mAB ");
    Tag tag = new Tag().type(type).octets(inputs, outputs, 0, 0).ints(0, 0, 0, 0, 0);
    boolean hasCurvesB = curves(tag, 12, fromDevice ? outputs : inputs);
    usable &= hasCurvesB;
    if (startsStage(tag, 16)) {
      tag.ints(in.getInts(12));
    }
    curves(tag, 20, fromDevice ? outputs : inputs);
    if (startsStage(tag, 24)) {
      int[] points = in.getInts(inputs);
      int widthBytes = within(in.getInt(), Byte.BYTES, Short.BYTES);
      tag.octets(points).octets(new int[16 - inputs]).octets(widthBytes, 0, 0, 0);
      samples(
          tag,
          IntStream.of(points)
              .mapToDouble(count -> within(count, 2, 255))
              .reduce(outputs * widthBytes, (product, count) -> product * count));
    } else {
      usable &= inputs == outputs;
    }
    curves(tag, 28, fromDevice ? inputs : outputs);
    return tag;
  }

  private boolean startsStage(Tag tag, int offsetAt) {
    boolean present = in.getFlag();
    if (present) {
      tag.aligned().setInt(offsetAt, tag.size());
    }
    return present;
  }

  private boolean curves(Tag tag, int offsetAt, int count) {
    boolean present = startsStage(tag, offsetAt);
    for (int index = 0; present && index < count; index++) {
      curve(tag).aligned();
    }
    return present;
  }
}
