package dev.cordon.containers;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;

/**
 * Undoes Matroska's rounding of sound to milliseconds, which would leave a copy a little too long
 * or short.
 */
final class ExactTimes {
  private static final double TOLERANCE_US = 1500;

  private final double sampleUs;
  private double nextUs;

  ExactTimes(MediaFormat track) {
    sampleUs = 1e6 / track.require(Keys.SAMPLE_RATE);
    nextUs = -track.get(Keys.ENCODER_DELAY, 0) * sampleUs;
  }

  /** Moves a packet to where the last one ended, if only rounding can have put it elsewhere. */
  Packet restore(Packet packet, int sampleCount) {
    double timeUs = Math.abs(packet.timeUs() - nextUs) <= TOLERANCE_US ? nextUs : packet.timeUs();
    nextUs = timeUs + sampleCount * sampleUs;
    return packet.shiftedBy(Math.round(timeUs) - packet.timeUs());
  }
}
