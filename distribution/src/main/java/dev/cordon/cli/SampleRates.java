package dev.cordon.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads sample rates as people write them. */
final class SampleRates {
  private static final Pattern RATE =
      Pattern.compile("(?i)(\\d{1,7})(?:hz)?|(\\d{1,4}(?:\\.\\d{1,3})?)k(?:hz)?");

  private SampleRates() {}

  static int hertz(String text) {
    Matcher matcher = RATE.matcher(text.replace(" ", ""));
    if (!matcher.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is no sample rate; write it as 44100 or 44.1k");
    }
    return matcher.group(1) != null
        ? Integer.parseInt(matcher.group(1))
        : (int) Math.round(Double.parseDouble(matcher.group(2)) * 1000);
  }
}
