package dev.cordon.media;

import java.util.HexFormat;
import java.util.Set;

/**
 * The name and type of one entry of a {@link MediaFormat}. {@link Keys} has the standard ones; a
 * vendor's own are named {@code vendor.<vendor>.<name>}.
 *
 * @param type {@code Integer}, {@code Long}, {@code Double}, {@code String} or {@link Bytes}
 */
public record Key<T>(String name, Class<T> type) {
  private static final Set<Class<?>> TYPES =
      Set.of(Integer.class, Long.class, Double.class, String.class, Bytes.class);

  /** Checks that a format can hold the type. */
  public Key {
    if (!TYPES.contains(type)) {
      throw new IllegalArgumentException(name + " can't hold a " + type.getName());
    }
  }

  /**
   * Reads a value as a person would type it; bytes are in hexadecimal.
   *
   * @throws IllegalArgumentException if the text is no value of this key's type
   */
  public T parse(String text) {
    try {
      if (type == String.class) {
        return type.cast(text);
      }
      return type == Bytes.class
          ? type.cast(Bytes.copyOf(HexFormat.of().parseHex(text.strip())))
          : convert(
              type == Double.class ? (Object) Double.valueOf(text) : Long.valueOf(text.strip()));
    } catch (IllegalArgumentException e) {
      throw wrongType("'" + text + "'");
    }
  }

  /** Gives a number this key's type where nothing is lost by it. */
  T convert(Object value) {
    if (type.isInstance(value)) {
      return type.cast(value);
    }
    if (value instanceof Number number) {
      if (type == Double.class) {
        return type.cast(number.doubleValue());
      }
      if (type == Long.class && (double) number.longValue() == number.doubleValue()) {
        return type.cast(number.longValue());
      }
      if (type == Integer.class && number.intValue() == number.doubleValue()) {
        return type.cast(number.intValue());
      }
    }
    throw wrongType(value.toString());
  }

  private IllegalArgumentException wrongType(String value) {
    String wanted =
        switch (type.getSimpleName()) {
          case "String" -> "text";
          case "Bytes" -> "bytes";
          case "Double" -> "a number";
          default -> "a whole number";
        };
    return new IllegalArgumentException(name + " takes " + wanted + ", not " + value);
  }
}
