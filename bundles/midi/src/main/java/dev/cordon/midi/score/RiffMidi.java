package dev.cordon.midi.score;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * A Standard MIDI File in a RIFF wrapper, with a bank inside that or after it (the MIDI
 * association's RP-029).
 */
final class RiffMidi {
  private static final int HEADER_BYTES = 12;
  private static final int CHUNK_HEADER_BYTES = 8;

  private RiffMidi() {}

  static Score read(ByteBuffer file, Consumer<String> warn) {
    Score score = null;
    Bytes bank = Bytes.EMPTY;
    for (file.position(HEADER_BYTES); file.remaining() >= CHUNK_HEADER_BYTES; ) {
      ByteBuffer chunk = Chunks.take(file, Chunks.riffBytes(file));
      if (Chunks.isBank(chunk)) {
        bank = Chunks.copy(chunk);
      } else if (score == null && Chunks.id(chunk, CHUNK_HEADER_BYTES).equals(StandardMidi.MAGIC)) {
        score = StandardMidi.read(chunk.position(CHUNK_HEADER_BYTES), warn);
      }
      // Not every writer pads a chunk to an even length.
      if (chunk.limit() % 2 == 1 && file.hasRemaining() && file.get(file.position()) == 0) {
        file.get();
      }
    }
    if (score == null) {
      throw MediaException.malformed("its RIFF wrapper holds no MIDI file; get the file again");
    }
    return bank.isEmpty() ? score : score.playedOn(bank);
  }
}
