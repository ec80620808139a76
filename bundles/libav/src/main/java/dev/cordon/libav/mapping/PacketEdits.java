package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;

/** Copies of a packet with one part changed. */
public final class PacketEdits {
  private PacketEdits() {}

  /** Returns a packet in whose extras these entries are added or replaced. */
  public static Packet adding(Packet packet, MediaFormat entries) {
    return packet.withExtras(packet.extras().with(entries));
  }

  public static Packet withData(Packet packet, Bytes data) {
    return new Packet(
        packet.track(),
        data,
        packet.timeUs(),
        packet.decodeTimeUs(),
        packet.durationUs(),
        packet.flags(),
        packet.extras());
  }

  public static Packet withDuration(Packet packet, long durationUs) {
    return new Packet(
        packet.track(),
        packet.data(),
        packet.timeUs(),
        packet.decodeTimeUs(),
        durationUs,
        packet.flags(),
        packet.extras());
  }
}
