package dev.cordon.containers;

import java.util.Optional;

/**
 * A subtitle in the form that all of FFmpeg's text codecs share: an event of ASS.
 *
 * @param readOrder its place in its file, which decides what is drawn on top
 * @param placement the fields between that and the text: layer, style, speaker, margins and effect
 */
record Cue(long startUs, long endUs, int readOrder, String placement, String text) {
  private static final int FIELDS = 9;

  /** Returns nothing for a line that lacks fields. */
  static Optional<Cue> parse(String event, long startUs, long endUs) {
    String[] fields = event.split(",", FIELDS);
    if (fields.length < FIELDS) {
      return Optional.empty();
    }
    String text = fields[FIELDS - 1];
    return Optional.of(
        new Cue(
            startUs,
            endUs,
            fields[0].matches("\\d{1,8}") ? Integer.parseInt(fields[0]) : 0,
            event.substring(fields[0].length() + 1, event.length() - text.length() - 1),
            text));
  }

  Cue withText(String newText) {
    return new Cue(startUs, endUs, readOrder, placement, newText);
  }

  String toEvent() {
    return readOrder + "," + placement + "," + text;
  }
}
