package dev.cordon.containers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.ByteSink;
import java.lang.foreign.MemorySegment;
import java.util.Map;

/**
 * ADTS has no place for delay and padding, so they go into an ID3 tag, which is filled in at the
 * end.
 */
final class AdtsGaplessTag {
  private static final String BLANK = new ITunesGapless(0, 0, 0).toTag();

  static final Map<String, String> PLACEHOLDER = Map.of(ITunesGapless.TAG, BLANK);

  private static final int SEARCHED_BYTES = 1 << 20;

  private final ByteSink sink;
  private final int rateHz;
  private long delay;
  private long padding;
  private long total;
  private final int samplesPerPacket;

  AdtsGaplessTag(MediaFormat format, ByteSink sink) {
    this.sink = sink;
    this.rateHz = format.get(Keys.SAMPLE_RATE, 0);
    this.samplesPerPacket = format.get(Keys.SAMPLES_PER_PACKET, 1024);
  }

  void count(Packet packet) {
    if (packet.data().isEmpty()) {
      return;
    }
    if (total == 0 && packet.timeUs() != Work.NO_TIME) {
      delay =
          Math.max(
              packet.extras().get(Keys.ENCODER_DELAY, 0),
              Math.round(-packet.timeUs() * (rateHz / 1e6)));
    }
    padding = packet.extras().get(Keys.ENCODER_PADDING, 0);
    total += samplesPerPacket;
  }

  void fillIn() {
    byte[] head = new byte[SEARCHED_BYTES];
    int length = sink.read(0, MemorySegment.ofArray(head));
    int at = new String(head, 0, length, ISO_8859_1).indexOf(BLANK);
    if (at >= 0 && total > delay + padding) {
      sink.write(
          at,
          MemorySegment.ofArray(
              new ITunesGapless(delay, padding, total - delay - padding)
                  .toTag()
                  .getBytes(ISO_8859_1)));
    }
  }
}
