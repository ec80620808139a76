package dev.cordon.aac.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The standards' tables, which lie beside these classes. */
final class Tables {
  private Tables() {}

  static Map<String, int[]> read(String resource, int radix) {
    Properties text = new Properties();
    try (InputStream in = requireNonNull(Tables.class.getResourceAsStream(resource), resource)) {
      text.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.stringPropertyNames().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                name -> name,
                name ->
                    Stream.of(text.getProperty(name).split(" +", -1))
                        .mapToInt(word -> Integer.parseInt(word, radix))
                        .toArray()));
  }
}
