package dev.cordon.internal.job.read;

import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.BooleanSupplier;

/** Makes runs of a track's packets, each of which is either sent or skipped. */
final class RunQueue implements PacketRuns {
  /** The built-in containers' key. */
  private static final Key<Bytes> PALETTE = new Key<>("engine.palette", Bytes.class);

  private final BooleanSupplier step;
  private final Queue<Packet> ready = new ArrayDeque<>();
  private MediaFormat skippedHeaders = MediaFormat.EMPTY;
  private boolean sentAny;
  private boolean skippedAny;
  private boolean runEnded;

  /**
   * @param step deals with more packets, and returns false if there are none. It skips none after
   *     it has sent one.
   */
  RunQueue(BooleanSupplier step) {
    this.step = step;
  }

  /** Returns the extras of a packet that hold for those after it too. */
  static MediaFormat headersOf(Packet packet) {
    return packet.extras().isEmpty()
        ? MediaFormat.EMPTY
        : packet.extras().only(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2, Keys.HDR_STATIC_INFO, PALETTE);
  }

  static Packet decodeOnly(Packet packet) {
    return new Packet(
        packet.track(),
        packet.data(),
        packet.timeUs(),
        packet.decodeTimeUs(),
        packet.durationUs(),
        packet.flags() | Packet.DECODE_ONLY,
        packet.extras());
  }

  void send(Packet packet) {
    runEnded |= sentAny && skippedAny;
    ready.add(
        skippedHeaders.isEmpty()
            ? packet
            : packet.withExtras(skippedHeaders.with(packet.extras())));
    skippedHeaders = MediaFormat.EMPTY;
    sentAny = true;
    skippedAny = false;
  }

  void skip(Packet packet) {
    skippedAny = true;
    if (!packet.extras().isEmpty()) {
      skippedHeaders = skippedHeaders.with(headersOf(packet));
    }
  }

  boolean hasSentAny() {
    return sentAny;
  }

  @Override
  public Optional<Packet> next() {
    for (boolean more = true; more && ready.isEmpty(); ) {
      more = step.getAsBoolean();
    }
    return runEnded ? Optional.empty() : Optional.ofNullable(ready.poll());
  }

  @Override
  public boolean startNextRun() {
    runEnded = false;
    return !ready.isEmpty();
  }
}
