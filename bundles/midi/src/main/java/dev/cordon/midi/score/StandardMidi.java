package dev.cordon.midi.score;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;

/**
 * A Standard MIDI File. The JDK's reader drops a track whose length is wrong without a word, and
 * refuses the whole file for one bad byte; this one plays what is there.
 */
final class StandardMidi {
  static final String MAGIC = "MThd";

  private static final int MAX_EVENTS = 1_000_000;
  private static final int MAX_HOURS = 6;
  private static final long RELEASE_US = 1_500_000;
  private static final int SEQUENTIAL_TRACKS = 2;
  private static final int META = 0xFF;
  private static final int COPYRIGHT = 2;
  private static final int TRACK_NAME = 3;
  private static final int END_OF_TRACK = 0x2F;
  private static final int TEMPO = 0x51;
  private static final int SUSTAIN = 64;
  private static final int ALL_NOTES_OFF = 123;

  /** A message; or, where that is empty, a new tempo. */
  private record Entry(long tick, Bytes message, int quarterNoteUs) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> tags = new TreeMap<>();
  private long lastTick;

  private StandardMidi() {}

  static Score read(ByteBuffer file, Consumer<String> warn) {
    file.getInt();
    ByteBuffer header = Chunks.take(file, file.getInt());
    boolean sequential = header.getShort() == SEQUENTIAL_TRACKS;
    int statedTracks = header.getChar();
    short division = header.getShort();
    StandardMidi reader = new StandardMidi();
    int tracks = 0;
    boolean whole = true;
    // Tracks are searched for, since the lengths that lead to them are often wrong.
    while (file.remaining() >= 8 && tracks < Math.max(1, statedTracks)) {
      if (file.get(file.position()) == 'M' && Chunks.id(file, 0).equals("MTrk")) {
        long end = Integer.toUnsignedLong((int) file.getLong()) + file.position();
        whole &= reader.readTrack(file, end, sequential ? reader.lastTick : 0, tracks++ == 0);
      } else {
        file.get();
      }
    }
    if (tracks == 0 || (division & 0xFF) + Math.max(0, division) == 0) {
      throw MediaException.malformed("it has no MIDI track, or no time base; get the file again");
    }
    if (!whole || tracks < statedTracks) {
      warn.accept("some of its tracks are damaged or cut short");
    }
    return reader.toScore(division);
  }

  /** Returns whether the track was read to its end. */
  private boolean readTrack(ByteBuffer data, long statedEnd, long startTick, boolean first) {
    long tick = startTick;
    int runningStatus = 0;
    try {
      // A track that lacks its end mark ends where it says, if the next one starts there.
      while (data.position() != statedEnd
          || (data.hasRemaining() && !Chunks.id(data, 0).equals("MTrk"))) {
        tick += Chunks.quantity(data);
        int status = data.get(data.position()) < 0 ? Byte.toUnsignedInt(data.get()) : runningStatus;
        if (status == META) {
          int type = data.get();
          readMeta(type, Chunks.take(data, Chunks.quantity(data)), tick, first);
          if (type == END_OF_TRACK) {
            lastTick = Math.max(lastTick, tick);
            break;
          }
        } else if (status == SysexMessage.SYSTEM_EXCLUSIVE
            || status == SysexMessage.SPECIAL_SYSTEM_EXCLUSIVE) {
          ByteBuffer body = Chunks.take(data, Chunks.quantity(data));
          if (status == SysexMessage.SYSTEM_EXCLUSIVE) {
            add(tick, status, body);
          }
        } else if (status >= ShortMessage.NOTE_OFF && status < SysexMessage.SYSTEM_EXCLUSIVE) {
          runningStatus = status;
          add(
              tick,
              status,
              Chunks.take(data, (status & 0xE0) == ShortMessage.PROGRAM_CHANGE ? 1 : 2));
        } else {
          return false;
        }
      }
      return true;
    } catch (BufferUnderflowException | IndexOutOfBoundsException cutShort) {
      return false;
    }
  }

  private void readMeta(int type, ByteBuffer body, long tick, boolean ofFirstTrack) {
    if (type == TEMPO && body.limit() == 3) {
      add(
          new Entry(
              tick, Bytes.EMPTY, body.getChar() << Byte.SIZE | Byte.toUnsignedInt(body.get())));
    } else if (ofFirstTrack && (type == TRACK_NAME || type == COPYRIGHT)) {
      String text = PlainTexts.decode(Chunks.copy(body).toArray()).strip();
      if (!text.isEmpty()) {
        tags.putIfAbsent(type == TRACK_NAME ? "title" : "copyright", text);
      }
    }
  }

  private void add(long tick, int status, ByteBuffer body) {
    byte[] message = ByteBuffer.allocate(1 + body.limit()).put((byte) status).put(body).array();
    for (int at = 1; at < message.length && status != SysexMessage.SYSTEM_EXCLUSIVE; at++) {
      // Some editors write a velocity or a volume of more than 127.
      message[at] = message[at] < 0 ? Byte.MAX_VALUE : message[at];
    }
    add(new Entry(tick, Bytes.copyOf(message), 0));
    lastTick = Math.max(lastTick, tick);
  }

  private void add(Entry entry) {
    if (entries.size() == MAX_EVENTS) {
      throw new MediaException(
          MediaException.Kind.LIMIT, "it has more than " + MAX_EVENTS + " MIDI events; split it");
    }
    entries.add(entry);
  }

  /**
   * A negative division is minus the frames a second, and then the ticks a frame; tempo doesn't
   * change it.
   */
  private Score toScore(short division) {
    double framesPerSecond = division >> Byte.SIZE == -29 ? 29.97 : -(division >> Byte.SIZE);
    double tickUs = division < 0 ? 1e6 / framesPerSecond / (division & 0xFF) : 500_000.0 / division;
    entries.sort(Comparator.comparingLong(Entry::tick));
    List<Score.Event> events = new ArrayList<>();
    double timeUs = 0;
    long tick = 0;
    for (Entry entry : entries) {
      timeUs += (entry.tick - tick) * tickUs;
      tick = entry.tick;
      if (!entry.message.isEmpty()) {
        events.add(new Score.Event(Math.round(timeUs), entry.message));
      } else if (division > 0) {
        tickUs = (double) entry.quarterNoteUs / division;
      }
    }
    long endUs = Math.round(timeUs + Math.max(0, lastTick - tick) * tickUs);
    if (endUs > TimeUnit.HOURS.toMicros(MAX_HOURS)) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "it lasts more than "
              + MAX_HOURS
              + " hours, so it is probably damaged; get the file again");
    }
    for (int channel = 0; channel < Score.CHANNELS; channel++) {
      events.add(Score.Event.of(endUs, ShortMessage.CONTROL_CHANGE | channel, SUSTAIN, 0));
      events.add(Score.Event.of(endUs, ShortMessage.CONTROL_CHANGE | channel, ALL_NOTES_OFF, 0));
    }
    return new Score(events, endUs + RELEASE_US, Bytes.EMPTY, tags);
  }
}
