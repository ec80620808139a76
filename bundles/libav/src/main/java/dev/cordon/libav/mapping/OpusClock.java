package dev.cordon.libav.mapping;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.nio.ByteBuffer;

/**
 * Opus counts its times, delay and padding at 48 kHz, whatever rate goes in or comes out (RFC 7845,
 * 4).
 */
public final class OpusClock {
  public static final int RATE_HZ = 48_000;

  private OpusClock() {}

  /** Returns a track's format as a container has it. That changes only Opus. */
  public static MediaFormat stored(MediaFormat format) {
    return format.type().equals(MediaTypes.AUDIO_OPUS)
        ? format.with(Keys.SAMPLE_RATE, RATE_HZ)
        : format;
  }

  /** Returns the samples that a packet decodes to (RFC 6716, 3.1). */
  public static int sampleCount(Bytes packet) {
    ByteBuffer data = packet.asBuffer();
    int toc = packet.isEmpty() ? 0 : Byte.toUnsignedInt(data.get(0));
    int config = toc >> 3;
    int frameSamples =
        config >= 16
            ? 120 << (config & 3)
            : config >= 12 ? 480 << (config & 1) : Math.min(2880, 480 << (config & 3));
    int frames =
        switch (toc & 3) {
          case 0 -> 1;
          case 3 -> packet.size() > 1 ? data.get(1) & 0x3F : 0;
          default -> 2;
        };
    return frames * frameSamples;
  }
}
