package dev.cordon.midi.score;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.sound.midi.ShortMessage;

/** Gathers the notes of a ringtone, which has one voice. */
final class Tune {
  /** How much of its length a note sounds. */
  enum Style {
    NATURAL(20 / 21.0),
    CONTINUOUS(1),
    STACCATO(0.5);

    private final double share;

    Style(double share) {
      this.share = share;
    }

    /** Returns the style that both iMelody and OTA give a number. */
    static Style numbered(int number) {
      return number == 1 ? CONTINUOUS : number == 2 ? STACCATO : NATURAL;
    }
  }

  static final int MAX_VOLUME = 15;

  /** The count of a repeat that has no end. */
  static final int FOREVER = -1;

  private static final int ENDLESS_PASSES = 2;
  private static final int MAX_MINUTES = 10;
  private static final int MAX_STEPS = 500_000;
  private static final long RELEASE_US = 200_000;
  private static final int CHANNEL_VOLUME = 7;
  private static final int REVERB = 91;
  private static final int MAX_DATA = 127;

  private final Consumer<String> warn;
  private final List<Score.Event> events =
      new ArrayList<>(
          List.of(
              Score.Event.of(0, ShortMessage.PROGRAM_CHANGE, Score.RINGTONE_PROGRAM),
              Score.Event.of(0, ShortMessage.CONTROL_CHANGE, CHANNEL_VOLUME, MAX_DATA),
              Score.Event.of(0, ShortMessage.CONTROL_CHANGE, REVERB, 0)));
  private Style style = Style.NATURAL;
  private int volume = 7;
  private int beatsPerMinute;
  private double timeUs;
  private int steps;

  Tune(int beatsPerMinute, Consumer<String> warn) {
    this.beatsPerMinute = beatsPerMinute;
    this.warn = warn;
  }

  /**
   * Returns the MIDI key of a note from {@code a} to {@code g}, where octave 4 has the A of 440 Hz.
   */
  static int key(char letter, int octave) {
    return 12 * (octave + 1) + "c d ef g a b".indexOf(letter);
  }

  void setTempo(int beatsPerMinute) {
    if (beatsPerMinute < 1) {
      throw MediaException.malformed("its tempo is 0; give it the beats a minute, such as 120");
    }
    this.beatsPerMinute = beatsPerMinute;
  }

  void setStyle(Style style) {
    this.style = style;
  }

  int volume() {
    return volume;
  }

  void setVolume(int volume) {
    this.volume = Math.clamp(volume, 0, MAX_VOLUME);
  }

  /** Adds a note, whose length is a share of a whole one. */
  void note(int key, double length) {
    if (volume > 0 && !isFull()) {
      int playable = key > MAX_DATA ? key - 12 : key;
      events.add(
          Score.Event.of(
              Math.round(timeUs),
              ShortMessage.NOTE_ON,
              playable,
              MAX_DATA - 5 * (MAX_VOLUME - volume)));
      events.add(
          Score.Event.of(
              Math.round(timeUs + style.share * toUs(length)), ShortMessage.NOTE_OFF, playable, 0));
    }
    rest(length);
  }

  void rest(double length) {
    steps++;
    timeUs += isFull() ? 0 : toUs(length);
  }

  private double toUs(double length) {
    return length * 4 * 60e6 / beatsPerMinute;
  }

  /** Plays a passage a number of times, or {@link #FOREVER}. */
  void repeat(int count, List<Runnable> passage) {
    if (count == FOREVER) {
      warn.accept("it repeats for ever, and that part is played " + ENDLESS_PASSES + " times");
    }
    for (int left = count == FOREVER ? ENDLESS_PASSES : count; left > 0 && !isFull(); left--) {
      // A passage may take no time at all.
      steps += 1 + passage.size();
      passage.forEach(Runnable::run);
    }
  }

  private boolean isFull() {
    return timeUs >= MAX_MINUTES * 60e6 || steps >= MAX_STEPS;
  }

  Score toScore(Map<String, String> tags) {
    if (timeUs == 0) {
      throw MediaException.malformed("the ringtone has no notes; get the file again");
    }
    if (isFull()) {
      warn.accept("it is cut short, since a ringtone may last " + MAX_MINUTES + " minutes at most");
    }
    Map<String, String> given = new TreeMap<>(tags);
    given.values().removeIf(String::isEmpty);
    return new Score(events, Math.round(timeUs) + RELEASE_US, Bytes.EMPTY, given);
  }
}
