package dev.cordon.midi.synth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Soundbank;

/** Reads banks of instruments. */
public final class Banks {
  private Banks() {}

  /**
   * Reads a SoundFont 2 or a DLS file.
   *
   * @param subject what a failure calls it
   */
  public static Soundbank read(Bytes file, String subject) {
    byte[] bytes = file.toArray();
    // The JDK would take any sound file for a bank of one instrument.
    if (!new String(bytes, 0, Math.min(bytes.length, 12), ISO_8859_1)
        .matches("(?s)RIFF.{4}(sfbk|DLS )")) {
      throw MediaException.unsupported(
          subject + " is neither a SoundFont 2 nor DLS; choose one that is");
    }
    try {
      Soundbank bank = MidiSystem.getSoundbank(new ByteArrayInputStream(bytes));
      if (bank.getInstruments().length == 0) {
        throw new EOFException();
      }
      return bank;
    } catch (InvalidMidiDataException | IOException | RuntimeException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          subject + " is damaged or cut short; get the file again",
          e);
    }
  }
}
