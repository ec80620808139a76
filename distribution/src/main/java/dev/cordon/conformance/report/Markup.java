package dev.cordon.conformance.report;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills templates of HTML or XML. Every value is escaped, unless it is markup itself. */
record Markup(String text) {
  private static final Pattern SLOT = Pattern.compile("\\{}");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF\\u202A-\\u202E\\u2066-\\u2069&&[^\\n]]");

  /** Puts the next value in place of each {@code {}}. A stream stands for all of its elements. */
  static Markup of(String template, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return new Markup(
        SLOT.matcher(template).replaceAll(unused -> Matcher.quoteReplacement(render(next.next()))));
  }

  private static String render(Object value) {
    return switch (value) {
      case Markup markup -> markup.text;
      case Stream<?> parts -> parts.map(Markup::render).collect(Collectors.joining());
      case Double number -> String.format(Locale.ROOT, "%.1f", number);
      default ->
          UNPRINTABLE
              .matcher(value.toString())
              .replaceAll("?")
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("\"", "&quot;");
    };
  }
}
