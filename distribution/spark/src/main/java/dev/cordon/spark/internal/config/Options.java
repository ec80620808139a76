package dev.cordon.spark.internal.config;

import dev.cordon.media.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * The options of one query. {@code max-tracks}, {@code max_tracks} and {@code maxTracks} are the
 * same name. Each getter throws {@link IllegalArgumentException} for a value that it can't take.
 */
public record Options(Map<String, String> given) implements Serializable {
  /** What {@link #of} takes. */
  public static final DataType SQL_TYPE =
      DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);

  private static final Pattern RATE = Pattern.compile("(?i)(\\d{1,10}(?:\\.\\d+)?)([km]?)");
  private static final Pattern BOX = Pattern.compile("(?i)([1-9]\\d{0,4})(?:x([1-9]\\d{0,4}))?");
  private static final BigDecimal MAX_SECONDS = BigDecimal.valueOf(Integer.MAX_VALUE);

  /** Spark's own, which are near some of ours. */
  private static final List<String> OF_SPARK = List.of("path", "paths");

  public Options {
    given = Collections.unmodifiableMap(new TreeMap<>(given));
  }

  /** Takes an SQL map of strings. An entry whose value is null is not set. */
  public static Options of(MapData map) {
    Map<String, String> entries = new HashMap<>();
    for (int index = 0; index < map.numElements(); index++) {
      if (!map.valueArray().isNullAt(index)) {
        entries.put(
            map.keyArray().getUTF8String(index).toString(),
            map.valueArray().getUTF8String(index).toString());
      }
    }
    return new Options(entries);
  }

  static String plain(String name) {
    return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  public Optional<String> text(String name) {
    return given.entrySet().stream()
        .filter(entry -> plain(entry.getKey()).equals(plain(name)))
        .map(entry -> entry.getValue().strip())
        .findFirst();
  }

  public Optional<Integer> number(String name, int lowest, int highest) {
    return parsed(
        name,
        "a whole number from " + lowest + " to " + highest,
        text ->
            Optional.of(new BigDecimal(text).intValueExact())
                .filter(value -> value >= lowest && value <= highest));
  }

  /** Reads a number such as 44100, 128k or 2.5M. */
  public Optional<Integer> rate(String name) {
    return parsed(
        name,
        "a number such as 48000, 128k or 4M",
        text ->
            Optional.of(RATE.matcher(text))
                .filter(Matcher::matches)
                .map(
                    rate ->
                        new BigDecimal(rate.group(1))
                            .movePointRight(
                                3 * " km".indexOf(rate.group(2).toLowerCase(Locale.ROOT)))
                            .intValueExact())
                .filter(value -> value > 0));
  }

  /** Reads seconds, rounded up to microseconds so that a sample never falls before its frame. */
  public Optional<Duration> seconds(String name, Duration shortest) {
    return parsed(
        name,
        "seconds, at least "
            + BigDecimal.valueOf(shortest.toNanos(), 9).stripTrailingZeros().toPlainString(),
        text ->
            Optional.of(new BigDecimal(text))
                .filter(value -> value.abs().compareTo(MAX_SECONDS) <= 0)
                .map(value -> value.movePointRight(6).setScale(0, RoundingMode.CEILING))
                .map(us -> Duration.of(us.longValueExact(), ChronoUnit.MICROS))
                .filter(length -> length.compareTo(shortest) >= 0));
  }

  /** Reads a number such as 25 or 30000/1001. */
  public Optional<Double> fraction(String name, int highest) {
    return parsed(
        name,
        "a number up to " + highest + ", such as 25 or 30000/1001",
        text ->
            Stream.of(text.split("/", 2))
                .map(Double::valueOf)
                .reduce((above, below) -> above / below)
                .filter(value -> value > 0 && value <= highest));
  }

  /** Reads the longer side, or a width and a height. */
  public Optional<Size> box(String name) {
    return parsed(
        name,
        "pixels, such as 224 or 1280x720",
        text ->
            Optional.of(BOX.matcher(text))
                .filter(Matcher::matches)
                .map(
                    box ->
                        new Size(
                            Integer.parseInt(box.group(1)),
                            Integer.parseInt(
                                Objects.requireNonNullElse(box.group(2), box.group(1))))));
  }

  public boolean flag(String name) {
    return word(name, "true", "false").filter("true"::equals).isPresent();
  }

  /** Reads one of some words, in any letter case. */
  public Optional<String> word(String name, String... words) {
    return parsed(
        name,
        "one of " + String.join(", ", words),
        text -> Stream.of(words).filter(text::equalsIgnoreCase).findFirst());
  }

  public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
    String[] words =
        Stream.of(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    return word(name, words).map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
  }

  private <T> Optional<T> parsed(String name, String wanted, Function<String, Optional<T>> parser) {
    return text(name)
        .map(
            text -> {
              Optional<T> value;
              try {
                value = parser.apply(text);
              } catch (NumberFormatException | ArithmeticException e) {
                value = Optional.empty();
              }
              return value.orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "Cordon's option " + name + " is '" + text + "'; it takes " + wanted));
            });
  }

  /**
   * Refuses a name that is nearly one of {@code own}, or is one of {@code misplaced}. Any other may
   * be for Spark or for a file system.
   */
  public void refuseSlips(String user, Collection<String> own, Collection<String> misplaced) {
    for (String name : given.keySet()) {
      if (isAmong(name, own, 0) || isAmong(name, OF_SPARK, 0)) {
        continue;
      }
      if (isAmong(name, misplaced, 0)) {
        throw new IllegalArgumentException(user + " takes no option " + name + "; leave it out");
      }
      for (String near : own) {
        if (isAmong(name, List.of(near), near.length() > 4 ? 2 : 1)) {
          throw new IllegalArgumentException(
              user + " takes no option " + name + "; did you mean " + near + "?");
        }
      }
    }
  }

  private static boolean isAmong(String name, Collection<String> names, int edits) {
    LevenshteinDistance distance = new LevenshteinDistance(edits);
    return names.stream().anyMatch(other -> distance.apply(plain(name), plain(other)) >= 0);
  }
}
