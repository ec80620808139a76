package dev.cordon.midi.score;

import dev.cordon.media.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.ShortMessage;

/**
 * A piece of music as MIDI messages, in the order of their times.
 *
 * @param durationUs how long it sounds, with the release of its last notes
 * @param bank the instruments that came with it, if any
 */
public record Score(List<Event> events, long durationUs, Bytes bank, Map<String, String> tags) {
  public static final int CHANNELS = 16;
  public static final int DRUM_CHANNEL = 9;

  /** General MIDI's square lead, which Android plays ringtones on too. */
  public static final int RINGTONE_PROGRAM = 80;

  private static final int BANK_HIGH = 0;
  private static final int BANK_LOW = 32;
  private static final int MOBILE_DRUMS = 0x78;
  private static final int MOBILE_MELODY = 0x79;

  /** One message, with its status byte. */
  public record Event(long timeUs, Bytes message) {
    static Event of(long timeUs, int... message) {
      byte[] bytes = new byte[message.length];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = (byte) message[at];
      }
      return new Event(timeUs, Bytes.copyOf(bytes));
    }

    /** Returns a byte of the message, or 0 past its end. */
    public int data(int index) {
      return index < message.size() ? Byte.toUnsignedInt(message.asBuffer().get(index)) : 0;
    }

    public int command() {
      return data(0) & 0xF0;
    }

    public int channel() {
      return data(0) & 0x0F;
    }

    public boolean startsNote() {
      return command() == ShortMessage.NOTE_ON && data(2) > 0;
    }
  }

  /**
   * Returns this score with instruments of its own. Mobile DLS keeps them in two banks that a score
   * needn't name, so it is made to; the synthesizer falls back from those to bank 0.
   */
  Score playedOn(Bytes instruments) {
    List<Event> naming = new ArrayList<>();
    int[] bankHigh = new int[CHANNELS];
    int[] bankLow = new int[CHANNELS];
    Stream<Event> firstPrograms =
        IntStream.range(0, CHANNELS)
            .mapToObj(channel -> Event.of(0, ShortMessage.PROGRAM_CHANGE | channel, 0));
    for (Event event : Stream.concat(firstPrograms, events.stream()).toList()) {
      int channel = event.channel();
      if (event.command() == ShortMessage.CONTROL_CHANGE
          && (event.data(1) == BANK_HIGH || event.data(1) == BANK_LOW)) {
        (event.data(1) == BANK_HIGH ? bankHigh : bankLow)[channel] = event.data(2);
      } else if (event.command() == ShortMessage.PROGRAM_CHANGE
          && bankHigh[channel] + bankLow[channel] == 0) {
        naming.add(
            Event.of(
                event.timeUs(),
                ShortMessage.CONTROL_CHANGE | channel,
                BANK_HIGH,
                channel == DRUM_CHANNEL ? MOBILE_DRUMS : MOBILE_MELODY));
      }
      naming.add(event);
    }
    return new Score(naming, durationUs, instruments, tags);
  }
}
