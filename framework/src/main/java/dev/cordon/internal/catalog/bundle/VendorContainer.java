package dev.cordon.internal.catalog.bundle;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A container that a bundle's {@code Cordon-Containers} header declares.
 *
 * @param magic the bytes that mark a file as one, in hexadecimal; empty if it is only written
 * @param extension empty if a transcode doesn't write it
 * @param types what a transcode may put into it, the default of each kind first
 */
public record VendorContainer(
    String name, String magic, int offsetBytes, String extension, List<String> types) {
  /** How far into a file a mark may reach. */
  public static final int HEAD_BYTES = 64;

  static final String HEADER = "Cordon-Containers";

  /**
   * Reads one clause of the header.
   *
   * @throws IllegalArgumentException if it is wrong
   */
  static VendorContainer of(HeaderClause clause) {
    String magic = clause.get("magic").toLowerCase(Locale.ROOT);
    String offset = clause.parameters().getOrDefault("offset", "0");
    String extension = clause.get("extension").toLowerCase(Locale.ROOT);
    List<String> types =
        Stream.of(clause.get("types").split(",", -1))
            .map(String::strip)
            .filter(type -> !type.isEmpty())
            .toList();
    if (!magic.matches("(\\p{XDigit}{2}){4,}|")
        || !offset.matches("\\d{1,2}")
        || Integer.parseInt(offset) + magic.length() / 2 > HEAD_BYTES) {
      throw wrong(
          clause,
          "a magic of at least 4 bytes in hexadecimal, within a file's first " + HEAD_BYTES);
    }
    if (extension.isEmpty() != types.isEmpty()
        || (magic.isEmpty() && extension.isEmpty())
        || !types.stream().allMatch(type -> type.matches("(audio|video)/[\\w.+-]+"))) {
      throw wrong(
          clause, "a magic to be read, or an extension and audio or video types to be written");
    }
    return new VendorContainer(clause.name(), magic, Integer.parseInt(offset), extension, types);
  }

  private static IllegalArgumentException wrong(HeaderClause clause, String need) {
    return new IllegalArgumentException("in " + HEADER + ", " + clause.name() + " needs " + need);
  }

  /** Returns whether a file that starts with these bytes has the mark. */
  public boolean marks(byte[] head) {
    return !magic.isEmpty() && HexFormat.of().formatHex(head).startsWith(magic, 2 * offsetBytes);
  }
}
