package dev.cordon.internal.job.track;

import dev.cordon.internal.job.stage.Trimmer;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.util.ArrayDeque;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Keeps a copied picture on the screen where a cut starts or ends while it shows. It changes only
 * times, and sees a few packets ahead, since they come in decoding order.
 */
final class StillStretches {
  /** No codec reorders further. */
  private static final int WINDOW_PACKETS = 17;

  private final Consumer<Packet> output;
  private final Queue<Packet> ahead = new ArrayDeque<>();
  private long lastPassedUs = Work.NO_TIME;

  /** The packets' times count from the cut's start. */
  StillStretches(Consumer<Packet> output) {
    this.output = output;
  }

  void accept(Packet packet) {
    ahead.add(packet);
    if (ahead.size() > WINDOW_PACKETS) {
      pass(Work.NO_TIME);
    }
  }

  /** Takes the end of the track, which a player would stay on {@code untilUs}. */
  void finish(long untilUs) {
    while (!ahead.isEmpty()) {
      pass(untilUs);
    }
  }

  private void pass(long untilUs) {
    Packet packet = ahead.remove();
    long timeUs = packet.timeUs();
    long durationUs = packet.durationUs();
    if (timeUs != Work.NO_TIME && !packet.isDecodeOnly()) {
      OptionalLong nextUs =
          LongStream.concat(LongStream.of(lastPassedUs), ahead.stream().mapToLong(Packet::timeUs))
              .filter(other -> other > packet.timeUs())
              .min();
      long endUs = nextUs.orElse(Math.max(untilUs, timeUs + durationUs));
      if (timeUs < 0 && endUs > Trimmer.PAUSE_US) {
        timeUs = 0;
        durationUs = endUs;
      } else if (nextUs.isEmpty() && endUs - timeUs - durationUs > Trimmer.PAUSE_US) {
        durationUs = endUs - timeUs;
      }
      lastPassedUs = Math.max(lastPassedUs, packet.timeUs());
    }
    output.accept(
        new Packet(
            packet.track(),
            packet.data(),
            timeUs,
            packet.decodeTimeUs() == packet.timeUs() ? timeUs : packet.decodeTimeUs(),
            durationUs,
            packet.flags(),
            packet.extras()));
  }
}
