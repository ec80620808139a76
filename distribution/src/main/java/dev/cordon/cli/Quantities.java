package dev.cordon.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** Reads and shows bitrates, times and sizes as people write them. */
final class Quantities {
  private static final Pattern BITRATE =
      Pattern.compile(
          "(\\d{1,10}(?:\\.\\d{1,9})?)\\s*([km]?)(?:bps|b/s)?", Pattern.CASE_INSENSITIVE);
  private static final Pattern TIME =
      Pattern.compile("(?:(?:(\\d{1,5}):)?(\\d{1,7}):)?(\\d{1,9}(?:\\.\\d*)?|\\.\\d+)s?");
  private static final Pattern FRAME_RATE =
      Pattern.compile("(\\d{1,7}(?:\\.\\d{1,9})?)(?:/(\\d{1,7}))?");
  private static final Pattern SIZE = Pattern.compile("(\\d{1,5})[xX\\u00D7](\\d{1,5})");

  /** A width and a height in pixels. */
  record Size(int width, int height) {}

  private Quantities() {}

  static int bitrate(String text) {
    Matcher matcher = BITRATE.matcher(text.strip());
    if (matcher.matches()) {
      double unit =
          matcher.group(2).isEmpty() ? 1 : matcher.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6;
      long bitsPerSecond = Math.round(Double.parseDouble(matcher.group(1)) * unit);
      if (bitsPerSecond > 0 && bitsPerSecond <= Integer.MAX_VALUE) {
        return (int) bitsPerSecond;
      }
    }
    throw new TypeConversionException(
        "'" + text + "' is no bitrate; write it as 4M, 128k or 96000");
  }

  static Duration time(String text) {
    Matcher matcher = TIME.matcher(text.strip());
    if (!matcher.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is no time; write it as 90, 3.5, 1:30 or 1:02:03.5");
    }
    return Duration.ofHours(Long.parseLong(Objects.requireNonNullElse(matcher.group(1), "0")))
        .plusMinutes(Long.parseLong(Objects.requireNonNullElse(matcher.group(2), "0")))
        .plusNanos(new BigDecimal(matcher.group(3)).movePointRight(9).longValue());
  }

  static Size size(String text) {
    Matcher matcher = SIZE.matcher(text.strip());
    if (!matcher.matches()) {
      throw new TypeConversionException("'" + text + "' is no size; write it as 1280x720");
    }
    return new Size(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
  }

  static double frameRate(String text) {
    Matcher matcher = FRAME_RATE.matcher(text.strip());
    if (!matcher.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is no frame rate; write it as 25, 12.5 or 30000/1001");
    }
    return Double.parseDouble(matcher.group(1))
        / Double.parseDouble(Objects.requireNonNullElse(matcher.group(2), "1"));
  }

  /** Returns the constant whose name is a word, in lower case and with hyphens. */
  static <E extends Enum<E>> E choice(Class<E> type, String word) {
    List<String> words =
        Stream.of(type.getEnumConstants())
            .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(word.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new TypeConversionException("'" + word + "' is none of " + String.join(", ", words));
    }
    return type.getEnumConstants()[index];
  }

  static int[] numbers(String text) {
    if (!text.strip().matches("\\d{1,5}(?: *, *\\d{1,5}){0,999}")) {
      throw new TypeConversionException(
          "'" + text + "' is no list of numbers; write them with commas between, as 0,2,3");
    }
    return Stream.of(text.split(",", -1)).map(String::strip).mapToInt(Integer::parseInt).toArray();
  }

  /** Shows whole seconds, as {@code 1:02:03} or {@code 2:03}. */
  static String clock(Duration time) {
    return time.toHours() > 0
        ? String.format(
            Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        : String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
  }

  static String length(long durationUs) {
    return durationUs < 60_000_000
        ? decimal(durationUs / 1e6) + " s"
        : clock(Duration.ofMillis(durationUs / 1000));
  }

  static String bitsPerSecond(int bitrate) {
    return bitrate >= 1_000_000
        ? decimal(bitrate / 1e6) + " Mbps"
        : Math.round(bitrate / 1e3) + " kbps";
  }

  /** Shows up to two decimals. */
  static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value).replaceFirst("\\.?0+$", "");
  }
}
