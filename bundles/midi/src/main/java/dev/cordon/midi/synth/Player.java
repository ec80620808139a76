package dev.cordon.midi.synth;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.cordon.media.MediaException;
import dev.cordon.midi.score.Score;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioInputStream;

/** One run of the synthesizer, from time zero. */
public final class Player implements AutoCloseable {
  private final Synthesizer synthesizer = JdkSynthesizer.create();
  private final List<Soundbank> banks;
  private final AudioInputStream sound;
  private final Receiver receiver;
  private final int[] programs = new int[Score.CHANNELS];
  private boolean hasGeneralMidi;
  private long lastTimeUs = -1;

  /** The instruments of a later bank replace those of an earlier, and the JDK's fill the gaps. */
  public Player(int rateHz, List<Soundbank> banks) {
    this.banks = Stream.concat(Stream.of(Buzzer.BANK), banks.stream()).toList();
    this.sound = JdkSynthesizer.open(synthesizer, rateHz);
    try {
      this.receiver = synthesizer.getReceiver();
    } catch (MidiUnavailableException e) {
      throw new IllegalStateException("an open synthesizer takes messages", e);
    }
    this.banks.forEach(this::load);
  }

  private void load(Soundbank bank) {
    try {
      synthesizer.loadAllInstruments(bank);
    } catch (RuntimeException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "an instrument of the bank is damaged; get the file again",
          e);
    }
  }

  /**
   * Takes a message that is due no earlier than the last. One that makes no sense is passed over.
   */
  public void send(Score.Event event) {
    if (event.command() == ShortMessage.PROGRAM_CHANGE) {
      programs[event.channel()] = event.data(1);
    }
    // A ringtone needs none of them, and so starts at once.
    if (!hasGeneralMidi
        && event.startsNote()
        && (programs[event.channel()] != Score.RINGTONE_PROGRAM
            || event.channel() == Score.DRUM_CHANNEL)) {
      hasGeneralMidi = true;
      load(JdkSynthesizer.generalMidi());
      banks.forEach(this::load);
    }
    // The synthesizer keeps one message for each microsecond, and searches slowly for a free one.
    lastTimeUs = Math.max(event.timeUs(), lastTimeUs + 1);
    receiver.send(new RawMessage(event.message().toArray()), lastTimeUs);
  }

  /** Returns the next samples, in stereo. */
  public float[] play(int sampleCount) {
    try {
      return MemorySegment.ofArray(sound.readNBytes(2 * Float.BYTES * sampleCount))
          .toArray(JAVA_FLOAT_UNALIGNED);
    } catch (IOException | RuntimeException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "the synthesizer can't play one of its messages or instruments; get the file again",
          e);
    }
  }

  @Override
  public void close() {
    synthesizer.close();
  }

  private static final class RawMessage extends MidiMessage {
    RawMessage(byte[] bytes) {
      super(bytes);
    }

    @Override
    public Object clone() {
      return new RawMessage(getMessage());
    }
  }
}
