package dev.cordon.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits text and tables into a terminal of 80 columns. It drops nothing but spaces at a break. */
final class TextLayout {
  static final int COLUMNS = 80;

  private static final String GAP = "  ";
  private static final String INDENT = "    ";

  /** Text in a narrower column would be hard to read. */
  private static final int MIN_WRAPPED_COLUMNS = 28;

  /** A word with the spaces before it. A short remark in parentheses is one word. */
  private static final Pattern WORD = Pattern.compile("( *)((?:\\([^()]{1,26}\\))?[^ ]*)");

  private static final Pattern CHARACTER = Pattern.compile("\\X");

  /** East Asian scripts, full-width forms and emoji take two columns. */
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\p{IsHan}\\p{IsHangul}\\p{IsEmoji_Presentation}\\u3000-\\u33FF\\uFF01-\\uFF60]");

  private TextLayout() {}

  private static int width(String text) {
    return text.chars().allMatch(unit -> unit < 0x300)
        ? text.length()
        : CHARACTER
            .matcher(text)
            .results()
            .mapToInt(character -> WIDE.matcher(character.group()).lookingAt() ? 2 : 1)
            .sum();
  }

  /** Breaks a line. What follows the first part is indented more, so it can't pass for a line. */
  static List<String> wrap(String line) {
    String margin = " ".repeat(Math.min(COLUMNS / 2, line.length() - line.stripLeading().length()));
    return wrap(margin, margin + INDENT, line.stripLeading());
  }

  /** Breaks text that starts after a label, and keeps it in its column. */
  static List<String> wrapAfter(String label, String text) {
    return wrap(label, " ".repeat(Math.min(COLUMNS / 2, width(label))), text);
  }

  private static List<String> wrap(String firstMargin, String margin, String text) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(firstMargin);
    for (Matcher word = WORD.matcher(Console.plain(text)); word.find(); ) {
      String letters = word.group(2);
      if (width(line + word.group()) <= COLUMNS) {
        line.append(word.group());
      } else if (!letters.isEmpty()) {
        if (!line.toString().isBlank()) {
          lines.add(line.toString().stripTrailing());
          line = new StringBuilder(margin);
        }
        for (Matcher character = CHARACTER.matcher(letters); character.find(); ) {
          if (width(line + character.group()) > COLUMNS) {
            lines.add(line.toString());
            line = new StringBuilder(margin);
          }
          line.append(character.group());
        }
      }
    }
    lines.add(line.toString().stripTrailing());
    return lines;
  }

  /**
   * Lays out rows in columns. The last column takes the room that is left, and a row of one cell
   * spans them all.
   */
  static List<String> table(List<List<String>> rows) {
    int[] widths = leadingWidths(rows);
    return rows.stream().flatMap(row -> lines(row, widths).stream()).toList();
  }

  /** Lays out a table under its headings, or a block for each row where no table would fit. */
  static List<String> table(List<String> headings, List<List<String>> rows) {
    List<List<String>> all = Stream.concat(Stream.of(headings), rows.stream()).toList();
    if (IntStream.of(leadingWidths(all)).sum() + width(headings.getLast()) <= COLUMNS) {
      return table(all);
    }
    List<List<String>> blocks = new ArrayList<>();
    for (List<String> row : rows) {
      row.stream().limit(1).forEach(name -> blocks.add(List.of(name)));
      for (int column = 1; column < row.size(); column++) {
        blocks.add(List.of(GAP + headings.get(column), row.get(column)));
      }
    }
    return table(blocks);
  }

  /** Returns the width of each column but the last, with the gap after it. */
  private static int[] leadingWidths(List<List<String>> rows) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size() - 1; column++) {
        widths[column] = Math.max(widths[column], width(Console.plain(row.get(column)) + GAP));
      }
    }
    return widths;
  }

  private static List<String> lines(List<String> row, int[] widths) {
    if (row.size() < 2) {
      return wrap(String.join("", row));
    }
    String start =
        IntStream.range(0, row.size() - 1)
            .mapToObj(column -> padded(Console.plain(row.get(column)), widths[column]))
            .collect(Collectors.joining());
    String last = Console.plain(row.getLast());
    int room = COLUMNS - width(start);
    if (width(last) <= room
        || (room >= MIN_WRAPPED_COLUMNS
            && Stream.of(last.split(" ", -1)).allMatch(word -> width(word) <= room))) {
      return wrap(start, " ".repeat(width(start)), last);
    }
    return Stream.concat(wrap(start).stream(), wrapAfter(INDENT, last).stream()).toList();
  }

  private static String padded(String cell, int columns) {
    return cell + " ".repeat(columns - width(cell));
  }
}
