package dev.cordon.midi.score;

import dev.cordon.media.MediaException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A ringing tone of Nokia's Smart Messaging 3.0, as it is sent over the air. */
final class Ota {
  private static final int UNICODE = 0x22;
  private static final int BASIC_SONG = 1;
  private static final int TEMPORARY_SONG = 2;
  private static final int ENDLESS_LOOP = 15;
  private static final int[] BEATS_PER_MINUTE = {
    25, 28, 31, 35, 40, 45, 50, 56, 63, 70, 80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250,
    285, 320, 355, 400, 450, 500, 565, 635, 715, 800, 900
  };
  private static final double[] LENGTH_CHANGES = {1, 1.5, 1.75, 2 / 3.0};

  private final byte[] file;
  private final Tune tune;
  private int positionBits;

  /** The first scale has the A of 440 Hz, and the second is the default. */
  private int octave = 5;

  private Ota(byte[] file, Consumer<String> warn) {
    this.file = file;
    this.tune = new Tune(63, warn);
  }

  /** The count of commands, and then: ringing tone, perhaps Unicode, and sound. */
  static boolean recognizes(String start) {
    return start.startsWith("\2J:") || start.startsWith("\3JD:");
  }

  static Score read(byte[] file, Consumer<String> warn) {
    Ota reader = new Ota(file, warn);
    String title = reader.readHeader();
    Map<Integer, List<Runnable>> patterns = new HashMap<>();
    for (int left = reader.bits(8); left > 0; left--) {
      reader.check(reader.bits(3) == 0);
      int id = reader.bits(2);
      int loops = reader.bits(4);
      int count = reader.bits(8);
      // A pattern of no instructions is an earlier one again.
      if (count > 0) {
        patterns.put(id, Stream.generate(reader::readInstruction).limit(count).toList());
      }
      reader.check(patterns.containsKey(id));
      reader.tune.repeat(
          loops == ENDLESS_LOOP ? Tune.FOREVER : loops + 1, patterns.getOrDefault(id, List.of()));
    }
    return reader.tune.toScore(Map.of("title", title));
  }

  private String readHeader() {
    positionBits = 2 * Byte.SIZE;
    boolean unicode = bits(7) == UNICODE;
    positionBits += unicode ? Byte.SIZE : 0;
    int songType = bits(3);
    if (songType != BASIC_SONG && songType != TEMPORARY_SONG) {
      throw MediaException.unsupported(
          "its OTA song is of the reserved type " + songType + "; save it as a basic song");
    }
    StringBuilder title = new StringBuilder();
    for (int left = songType == BASIC_SONG ? bits(4) : 0; left > 0; left--) {
      title.append((char) bits(unicode ? Character.SIZE : Byte.SIZE));
    }
    return title.toString().strip();
  }

  private Runnable readInstruction() {
    int kind = bits(3);
    check(kind >= 1 && kind <= 5);
    int value = bits(kind == 1 ? 9 : kind == 4 ? 5 : kind == 5 ? 4 : 2);
    return switch (kind) {
      case 1 -> () -> play(value >> 5, LENGTH_CHANGES[value & 3] / (1 << (value >> 2 & 7)));
      case 2 -> () -> octave = 4 + value;
      case 3 -> () -> tune.setStyle(Tune.Style.numbered(value));
      case 4 -> () -> tune.setTempo(BEATS_PER_MINUTE[value]);
      default -> () -> tune.setVolume(value);
    };
  }

  private void play(int note, double share) {
    if (note == 0 || note > 12) {
      tune.rest(share);
    } else {
      tune.note(Tune.key('c', octave) + note - 1, share);
    }
  }

  private int bits(int count) {
    int value = 0;
    for (int end = positionBits + count; positionBits < end; positionBits++) {
      value = value << 1 | (file[positionBits / Byte.SIZE] >> (7 - positionBits % Byte.SIZE) & 1);
    }
    return value;
  }

  private void check(boolean holds) {
    if (!holds) {
      throw MediaException.malformed(
          "its OTA song is damaged at byte " + positionBits / Byte.SIZE + "; get the file again");
    }
  }
}
