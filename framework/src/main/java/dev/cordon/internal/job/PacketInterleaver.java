package dev.cordon.internal.job;

import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;

/** Puts the packets of several tracks, which come at their own pace, in decoding order. */
final class PacketInterleaver {
  /** A track that has ended says nothing, so the others wait for it only this far. */
  private static final long MAX_HELD_BYTES = 32 << 20;

  private static final int MAX_HELD_PACKETS = 8192;

  private final List<Queue<Packet>> tracks = new ArrayList<>();
  private final Consumer<Packet> output;
  private long heldBytes;
  private int heldCount;

  PacketInterleaver(int trackCount, Consumer<Packet> output) {
    this.output = output;
    for (int index = 0; index < trackCount; index++) {
      tracks.add(new ArrayDeque<>());
    }
  }

  void accept(Packet packet) {
    tracks.get(packet.track()).add(packet);
    heldBytes += packet.sizeBytes();
    heldCount++;
    while (heldBytes > MAX_HELD_BYTES
        || heldCount > MAX_HELD_PACKETS
        || tracks.stream().noneMatch(Queue::isEmpty)) {
      passEarliest();
    }
  }

  void finish() {
    while (heldCount > 0) {
      passEarliest();
    }
  }

  private void passEarliest() {
    Packet packet =
        tracks.stream()
            .filter(track -> !track.isEmpty())
            .min(Comparator.comparingLong(track -> track.element().decodeTimeUs()))
            .orElseThrow()
            .remove();
    heldBytes -= packet.sizeBytes();
    heldCount--;
    output.accept(packet);
  }
}
