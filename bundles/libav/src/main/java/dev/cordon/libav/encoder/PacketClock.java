package dev.cordon.libav.encoder;

import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Gives an audio encoder's packets their times, and marks the padding of the last. The packets are
 * of one length, and the sound starts a delay after the first.
 */
public final class PacketClock {
  /** Where in the input a frame starts, and the time that it states. Both count samples. */
  private record Mark(long position, long time) {}

  private final Rational timeBase;
  private final int packetSamples;
  private final int delaySamples;
  private final Queue<Mark> marks = new ArrayDeque<>();
  private Mark current = new Mark(0, 0);
  private long takenSamples;
  private long givenSamples;

  public PacketClock(int rateHz, int packetSamples, int delaySamples) {
    this.timeBase = new Rational(1, rateHz);
    this.packetSamples = packetSamples;
    this.delaySamples = delaySamples;
  }

  /** Notes an {@code AVFrame} that goes into the encoder. */
  public void take(long avFrame) {
    marks.add(new Mark(takenSamples, Field.FRAME_PTS.get(avFrame)));
    takenSamples += Field.FRAME_NB_SAMPLES.getInt(avFrame);
  }

  /** Returns whether some of the sound is in no packet yet. */
  public boolean owesSound() {
    return takenSamples > 0 && unsentSamples() > 0;
  }

  private long unsentSamples() {
    return takenSamples + delaySamples - givenSamples;
  }

  /** Returns the next packet. */
  public Packet stamp(Bytes data) {
    while (!marks.isEmpty() && marks.element().position <= givenSamples) {
      current = marks.remove();
    }
    long timeUs = timeBase.toUs(current.time + givenSamples - current.position - delaySamples);
    int soundSamples = Math.clamp(unsentSamples(), 0, packetSamples);
    givenSamples += packetSamples;
    return new Packet(
        0,
        data,
        timeUs,
        timeUs,
        timeBase.toUs(soundSamples),
        Packet.KEY_FRAME,
        soundSamples == packetSamples
            ? MediaFormat.EMPTY
            : MediaFormat.EMPTY.with(Keys.ENCODER_PADDING, packetSamples - soundSamples));
  }
}
