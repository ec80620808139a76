package dev.cordon.containers;

import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Packet;

/**
 * Times ADTS frames by their own headers. FFmpeg keeps counting at the first rate after a change.
 */
final class AdtsClock {
  private double driftUs;

  Packet correct(Packet packet) {
    Packet corrected = packet.shiftedBy(Math.round(driftUs));
    double durationUs = FrameHeaders.adtsDurationUs(packet.data().asBuffer());
    if (durationUs == 0 || Math.abs(durationUs - packet.durationUs()) <= 1) {
      return corrected;
    }
    driftUs += durationUs - packet.durationUs();
    return PacketEdits.withDuration(corrected, Math.round(durationUs));
  }

  void reset() {
    driftUs = 0;
  }
}
