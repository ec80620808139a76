package dev.cordon.midi.score;

import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Infrared Data Association's iMelody 1.2. */
final class IMelody {
  private static final Pattern BEGIN = Pattern.compile("(?im)^\\h*BEGIN\\h*:\\h*IMELODY");

  /** A line without a name goes on with the last. A melody's own colons follow a digit. */
  private static final Pattern FIELD = Pattern.compile("(?im)^\\h*+([a-z][a-z-]*+)\\h*+:");

  private static final Pattern STEP =
      Pattern.compile(
          "(?:led|vibe|back)o(?:n|ff)|v(?<volume>[+-]|\\d{1,2})"
              + "|(?:\\*(?<octave>[0-8]))?(?<sign>[#&]?)(?<letter>[a-gr])(?<length>[0-5])(?<change>[.:;]?)"
              + "|\\(|@(?<count>\\d{1,9})|\\)");

  private static final Map<String, Double> LENGTH_CHANGES =
      Map.of("", 1.0, ".", 1.5, ":", 1.75, ";", 2 / 3.0);

  /** Its octaves are numbered one lower than usual: {@code *4} has the A of 880 Hz. */
  private static final int USUAL_OCTAVE = 4;

  private final Tune tune;

  private IMelody(Consumer<String> warn) {
    tune = new Tune(120, warn);
  }

  static boolean recognizes(String text) {
    return BEGIN.matcher(text).find();
  }

  static Score read(String text, Consumer<String> warn) {
    Map<String, String> fields = fields(text, warn);
    IMelody reader = new IMelody(warn);
    reader.tune.setTempo(Integer.parseInt(field(fields, "beat", "(\\d{1,4})", "120")));
    reader.tune.setStyle(
        Tune.Style.numbered(Integer.parseInt(field(fields, "style", "s?([0-2])", "0"))));
    reader.changeVolume(field(fields, "volume", "v?([+-]|\\d{1,2})", "7"));
    reader.play(PlainTexts.squeezed(fields.getOrDefault("melody", "")));
    return reader.tune.toScore(
        Map.of(
            "title",
            fields.getOrDefault("name", ""),
            "composer",
            fields.getOrDefault("composer", ""),
            "copyright",
            fields.getOrDefault("copyright", "")));
  }

  private static Map<String, String> fields(String text, Consumer<String> warn) {
    List<MatchResult> names = FIELD.matcher(text).results().toList();
    Map<String, String> fields = new HashMap<>();
    for (int index = 0; index < names.size(); index++) {
      String name = PlainTexts.squeezed(names.get(index).group(1));
      if (name.equals("begin") && fields.containsKey("melody")) {
        warn.accept("it holds several ringtones, and only the first is played");
        break;
      }
      int end = index + 1 < names.size() ? names.get(index + 1).start() : text.length();
      fields.merge(
          name,
          text.substring(names.get(index).end(), end).strip().replaceAll("\n\\h?", ""),
          (first, next) -> name.equals("melody") ? first + next : next);
    }
    return fields;
  }

  private static String field(
      Map<String, String> fields, String name, String form, String fallback) {
    String value = PlainTexts.squeezed(fields.getOrDefault(name, ""));
    Matcher matcher = Pattern.compile(form).matcher(value.isEmpty() ? fallback : value);
    if (!matcher.matches()) {
      throw MediaException.malformed(
          PlainTexts.quoted(value)
              + " is no iMelody "
              + name
              + "; write it as in "
              + name.toUpperCase(Locale.ROOT)
              + ":"
              + fallback);
    }
    return matcher.group(1);
  }

  private void play(String melody) {
    List<Runnable> passage = new ArrayList<>();
    int count = 1;
    Matcher matcher = STEP.matcher(melody);
    for (int at = 0; at < melody.length(); at = matcher.end()) {
      if (!matcher.region(at, melody.length()).lookingAt()) {
        throw MediaException.malformed(
            "its melody has no note at "
                + PlainTexts.quoted(melody.substring(at))
                + "; write each as in *4#c2");
      }
      MatchResult step = matcher.toMatchResult();
      if (step.group().equals("(") || step.group().equals(")")) {
        tune.repeat(count, passage);
        passage.clear();
        count = 1;
      } else if (step.group("count") != null) {
        count = Integer.parseInt(step.group("count"));
        count = count == 0 ? Tune.FOREVER : count;
      } else if (step.group("volume") != null) {
        passage.add(() -> changeVolume(step.group("volume")));
      } else if (step.group("letter") != null) {
        passage.add(() -> play(step));
      }
    }
    tune.repeat(count, passage);
  }

  private void play(MatchResult note) {
    double share =
        LENGTH_CHANGES.getOrDefault(note.group("change"), 1.0)
            / (1 << Integer.parseInt(note.group("length")));
    char letter = note.group("letter").charAt(0);
    if (letter == 'r') {
      tune.rest(share);
    } else {
      int octave =
          note.group("octave") == null ? USUAL_OCTAVE : Integer.parseInt(note.group("octave"));
      tune.note(
          Tune.key(letter, octave + 1)
              + (note.group("sign").isEmpty() ? 0 : note.group("sign").equals("#") ? 1 : -1),
          share);
    }
  }

  private void changeVolume(String change) {
    tune.setVolume(
        switch (change) {
          case "+" -> tune.volume() + 1;
          case "-" -> tune.volume() - 1;
          default -> Integer.parseInt(change);
        });
  }
}
