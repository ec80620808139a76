package dev.cordon.midi.score;

import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Nokia's Ring Tone Text Transfer Language, and RTX, which adds styles, loops and changes on the
 * way.
 */
final class Rtttl {
  /**
   * The defaults, between the name and the notes. With none, the first note must vouch for the
   * file.
   */
  private static final Pattern HEADER =
      Pattern.compile(
          "(?i):((?:[\\s,;]*+[a-z]\\s*+=\\s*+\\w*+){1,16})[\\s,;]*+:|:\\s*+:(?=\\s*+\\d{0,2}[a-hp][#.\\d]{0,3}\\s*+,)");

  private static final Pattern DEFAULT = Pattern.compile("(?i)([a-z])\\s*=\\s*(\\w*)");
  private static final Pattern CHANGE =
      Pattern.compile("([dobs])=(\\w+)|(o)(\\d)|(s)([ncs])|(b)(\\d{2,3})");

  /**
   * The standard has the dot last. Most files have it before the octave, and a few before the
   * letter.
   */
  private static final Pattern NOTE =
      Pattern.compile("(?<length>\\d{1,3})?\\.*#?(?<letter>[a-hp])[#_]?\\.*(?<octave>\\d)?#?\\.*");

  private static final int ENDLESS_LOOP = 15;
  private static final int HIGHEST_OCTAVE = 8;

  private final Tune tune;
  private int length = 4;
  private int octave = 6;
  private int passes = 1;

  private Rtttl(Consumer<String> warn) {
    tune = new Tune(63, warn);
    tune.setVolume(Tune.MAX_VOLUME);
  }

  static boolean recognizes(String text) {
    return HEADER.matcher(text).find();
  }

  static Score read(String text, Consumer<String> warn) {
    Matcher header = HEADER.matcher(text);
    if (!header.find()) {
      throw MediaException.malformed(
          "it has no RTTTL header; write one, as in name:d=4,o=5,b=120:");
    }
    String name = text.substring(0, header.start()).strip();
    String defaults = Objects.requireNonNullElse(header.group(1), "");
    int start = header.end();
    int end = text.length();
    if (header.find()) {
      warn.accept("it holds several ringtones, and only the first is played");
      end = Math.max(start, text.lastIndexOf('\n', header.start()));
    }
    Rtttl reader = new Rtttl(warn);
    List<Runnable> steps = new ArrayList<>();
    DEFAULT
        .matcher(defaults)
        .results()
        .forEach(
            entry ->
                steps.add(
                    () ->
                        reader.set(
                            PlainTexts.squeezed(entry.group(1)),
                            PlainTexts.squeezed(entry.group(2)))));
    steps.forEach(Runnable::run);
    words(text.substring(start, end)).forEach(word -> steps.add(() -> reader.play(word)));
    reader.tune.repeat(reader.passes, steps);
    return reader.tune.toScore(Map.of("title", name.substring(name.lastIndexOf('\n') + 1).strip()));
  }

  /** Spaces and line ends mean nothing, unless they stand where commas should. */
  private static Stream<String> words(String notes) {
    return Stream.of(notes.split("[,;]", -1))
        .flatMap(
            part ->
                isWord(PlainTexts.squeezed(part))
                    ? Stream.of(part)
                    : Stream.of(part.split("\\s+", -1)))
        .map(PlainTexts::squeezed)
        .filter(word -> !word.isEmpty());
  }

  private static boolean isWord(String text) {
    return NOTE.matcher(text).matches() || CHANGE.matcher(text).matches();
  }

  private void play(String word) {
    Matcher note = NOTE.matcher(word);
    if (note.matches()) {
      play(note, word);
    } else if (CHANGE.matcher(word).matches()) {
      set(word.substring(0, 1), word.substring(1).replace("=", ""));
    } else {
      throw MediaException.malformed(
          PlainTexts.quoted(word)
              + " is no RTTTL note; write each as in 8c#6, with commas between them");
    }
  }

  private void play(Matcher note, String word) {
    long dots = word.chars().filter(character -> character == '.').count();
    double share =
        (2 - Math.pow(0.5, (double) dots))
            / (note.group("length") == null ? length : number(word, note.group("length"), 1, 128));
    char letter = note.group("letter").charAt(0);
    if (letter == 'p') {
      tune.rest(share);
    } else {
      int ownOctave =
          note.group("octave") == null
              ? octave
              : number(word, note.group("octave"), 0, HIGHEST_OCTAVE);
      tune.note(
          Tune.key(letter == 'h' ? 'b' : letter, ownOctave)
              + (word.contains("#") || word.contains("_") ? 1 : 0),
          share);
    }
  }

  /** The standard says to pass over a default that it doesn't name. */
  private void set(String name, String value) {
    String entry = name + "=" + value;
    switch (name) {
      case "d" -> length = number(entry, value, 1, 128);
      case "o" -> octave = number(entry, value, 0, HIGHEST_OCTAVE);
      case "b" -> tune.setTempo(number(entry, value, 1, 9999));
      case "l" -> {
        int loops = number(entry, value, 0, ENDLESS_LOOP);
        passes = loops == ENDLESS_LOOP ? Tune.FOREVER : loops + 1;
      }
      case "s" ->
          tune.setStyle(
              value.equals("c")
                  ? Tune.Style.CONTINUOUS
                  : value.equals("s") ? Tune.Style.STACCATO : Tune.Style.NATURAL);
      default -> {}
    }
  }

  private static int number(String word, String digits, int lowest, int highest) {
    int value = digits.matches("\\d{1,6}") ? Integer.parseInt(digits) : -1;
    if (value < lowest || value > highest) {
      throw MediaException.malformed(
          PlainTexts.quoted(word)
              + " needs a number from "
              + lowest
              + " to "
              + highest
              + " in place of "
              + PlainTexts.quoted(digits));
    }
    return value;
  }
}
