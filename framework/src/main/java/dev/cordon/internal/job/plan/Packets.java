package dev.cordon.internal.job.plan;

import dev.cordon.media.Bytes;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;

/** Copies of a packet with one part changed. */
public final class Packets {
  private Packets() {}

  public static Packet withoutData(Packet packet) {
    return new Packet(
        packet.track(),
        Bytes.EMPTY,
        packet.timeUs(),
        packet.decodeTimeUs(),
        packet.durationUs(),
        packet.flags(),
        MediaFormat.EMPTY);
  }

  /** Returns a packet that is decoded when it shows, and that nothing hides. */
  public static Packet showing(Packet packet, long timeUs, long durationUs) {
    return new Packet(
        packet.track(),
        packet.data(),
        timeUs,
        timeUs,
        durationUs,
        packet.flags() & ~Packet.DECODE_ONLY,
        packet.extras());
  }
}
