package dev.cordon.midi;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaException;
import dev.cordon.midi.score.Score;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A packet of {@code audio/midi}. Each message follows its time since the packet's start, in
 * microseconds, and its length; both are big-endian and of 32 bits. The packet's duration says how
 * much sound it makes.
 */
final class MidiPackets {
  static final long DURATION_US = 100_000;

  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private MidiPackets() {}

  /** Writes messages; one from before the start is put at the start. */
  static Bytes write(List<Score.Event> events, long startUs) {
    ByteBuffer packet =
        ByteBuffer.allocate(
            events.stream().mapToInt(event -> HEADER_BYTES + event.message().size()).sum());
    events.forEach(
        event ->
            packet
                .putInt((int) Math.max(0, event.timeUs() - startUs))
                .putInt(event.message().size())
                .put(event.message().asBuffer()));
    return Bytes.copyOf(packet.array());
  }

  /** Reads messages, with their times since the packet's start. */
  static List<Score.Event> read(Bytes data) {
    List<Score.Event> events = new ArrayList<>();
    for (ByteBuffer packet = data.asBuffer(); packet.hasRemaining(); ) {
      long header = packet.remaining() < HEADER_BYTES ? 0 : packet.getLong();
      int length = (int) header;
      if (length <= 0 || length > packet.remaining()) {
        throw MediaException.malformed(
            "a packet holds no MIDI messages; take it from an extractor");
      }
      byte[] message = new byte[length];
      packet.get(message);
      events.add(new Score.Event(header >>> Integer.SIZE, Bytes.copyOf(message)));
    }
    return events;
  }
}
