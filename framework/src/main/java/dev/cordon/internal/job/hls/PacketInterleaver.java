package dev.cordon.internal.job.hls;

import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

  /** The tracks that hold a packet. */
  private int filledCount;

  PacketInterleaver(int trackCount, Consumer<Packet> output) {
    this.output = output;
    for (int index = 0; index < trackCount; index++) {
      tracks.add(new ArrayDeque<>());
    }
  }

  void accept(Packet packet) {
    Queue<Packet> track = tracks.get(packet.track());
    filledCount += track.isEmpty() ? 1 : 0;
    track.add(packet);
    heldBytes += packet.sizeBytes();
    heldCount++;
    while (heldBytes > MAX_HELD_BYTES
        || heldCount > MAX_HELD_PACKETS
        || filledCount == tracks.size()) {
      passEarliest();
    }
  }

  void finish() {
    while (heldCount > 0) {
      passEarliest();
    }
  }

  private void passEarliest() {
    Queue<Packet> earliest = tracks.getFirst();
    for (Queue<Packet> track : tracks) {
      if (earliest.isEmpty()
          || (!track.isEmpty()
              && track.element().decodeTimeUs() < earliest.element().decodeTimeUs())) {
        earliest = track;
      }
    }
    Packet packet = earliest.remove();
    filledCount -= earliest.isEmpty() ? 1 : 0;
    heldBytes -= packet.sizeBytes();
    heldCount--;
    output.accept(packet);
  }
}
