package dev.cordon.midi.score;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads text however an editor saved it. */
final class PlainTexts {
  private static final int SAMPLED_BYTES = 4096;
  private static final int MAX_QUOTED = 24;

  private PlainTexts() {}

  /**
   * Returns the text with line feeds, and with plain spaces, signs and letters for their
   * typographic kin. All that counts in a ringtone is ASCII, so an old code page can only garble
   * its name.
   */
  static String decode(byte[] bytes) {
    String text = new String(bytes, wideCharset(bytes).orElse(UTF_8));
    if (wideCharset(bytes).isEmpty()
        && text.indexOf('\uFFFD') >= 0
        && text.indexOf('\uFFFD') < text.length() - 1
        && !text.startsWith("\uFEFF")) {
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (!isText(text)) {
      return text;
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replace('\u266F', '#')
        .replaceAll("\r\n|[\r\\x85\\u2028\\u2029]", "\n")
        .replaceAll("[\\p{Cf}\\x00\\x1A]", "");
  }

  /** Goes by the byte order mark, or else by where the zeros of ASCII's characters lie. */
  private static Optional<Charset> wideCharset(byte[] bytes) {
    int[] zeros = new int[4];
    int units = Math.min(bytes.length, SAMPLED_BYTES) / zeros.length;
    for (int at = 0; at < units * zeros.length; at++) {
      zeros[at % zeros.length] += bytes[at] == 0 ? 1 : 0;
    }
    String pattern =
        IntStream.of(zeros)
            .mapToObj(count -> 2 * count > units ? "0" : "x")
            .collect(Collectors.joining());
    return Optional.ofNullable(
        Map.of(
                "x0x0",
                StandardCharsets.UTF_16LE,
                "0x0x",
                StandardCharsets.UTF_16BE,
                "x000",
                Charset.forName("UTF-32LE"),
                "000x",
                Charset.forName("UTF-32BE"))
            .get(pattern));
  }

  /**
   * Returns whether there are no control characters, but for those that pad a file or mark its end.
   */
  static boolean isText(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) <= ' ') {
      end--;
    }
    return text.chars()
        .limit(end)
        .allMatch(character -> character >= ' ' || Character.isWhitespace(character));
  }

  /** Returns text without its spaces and capitals, which mean nothing in a melody. */
  static String squeezed(String text) {
    return text.replaceAll("\\s+", "").toLowerCase(Locale.ROOT);
  }

  /** Returns the start of some text, for a message. */
  static String quoted(String text) {
    return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
  }
}
