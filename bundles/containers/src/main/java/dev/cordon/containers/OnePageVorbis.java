package dev.cordon.containers;

import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.Packet;

/**
 * Mends an Ogg Vorbis stream whose sound fits one page, as short effects do. The first packet gives
 * no samples, so it belongs before time zero. On a last page FFmpeg puts it at zero, and then trims
 * that much too much from the end.
 */
final class OnePageVorbis {
  private long firstPageBytes = -1;
  private long errorUs;

  Packet mend(Packet packet, long pageBytes, Rational sampleTime) {
    if (firstPageBytes < 0) {
      firstPageBytes = pageBytes;
      errorUs = packet.timeUs() == 0 ? packet.durationUs() : 0;
    }
    if (errorUs == 0) {
      return packet;
    }
    Packet moved = packet.shiftedBy(-errorUs);
    int padding = packet.extras().get(Keys.ENCODER_PADDING, 0);
    return padding == 0 || pageBytes != firstPageBytes
        ? moved
        : moved.withExtras(
            packet
                .extras()
                .with(
                    Keys.ENCODER_PADDING, (int) Math.max(0, padding - sampleTime.fromUs(errorUs))));
  }
}
