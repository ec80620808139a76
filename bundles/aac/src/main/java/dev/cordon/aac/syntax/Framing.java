package dev.cordon.aac.syntax;

import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the access unit in a packet, be that bare, ADTS or LOAS, and keeps the configuration in
 * force.
 */
public final class Framing {
  private static final int ADTS_SYNC = 0xFFF;

  private final boolean loas;
  private @Nullable AudioConfig config;

  public Framing(MediaFormat format) {
    loas = format.get(Keys.IS_LOAS, 0) == 1;
    format.get(Keys.CSD_0).ifPresent(this::configure);
  }

  /** Takes an AudioSpecificConfig. One that makes no sense is left for the decoder to judge. */
  public void configure(Bytes bytes) {
    try {
      config = AudioConfig.ofWhole(new BitReader(bytes));
    } catch (BitReader.BadSyntaxException e) {
      config = null;
    }
  }

  public boolean isLoas() {
    return loas;
  }

  /** Returns the configuration. ADTS and LOAS tell it only with their packets. */
  public Optional<AudioConfig> config() {
    return Optional.ofNullable(config);
  }

  /** Returns a packet's first access unit, which is of use only if there is a {@link #config()}. */
  public BitReader open(Bytes packet) {
    BitReader bits = new BitReader(packet);
    return loas
        ? openLoas(bits)
        : bits.peek(12) == ADTS_SYNC && (config == null || config.objectType() <= AudioConfig.LTP)
            ? openAdts(bits)
            : bits;
  }

  /** ISO/IEC 14496-3, 1.A.2.2. */
  private BitReader openAdts(BitReader bits) {
    bits.skip(15);
    boolean hasCrc = !bits.flag();
    config =
        new AudioConfig(
            bits.read(2) + 1, bits.read(4), bits.read(4) & 7, 1024, false, Optional.empty());
    bits.skip(28);
    int blocks = bits.read(2) + 1;
    bits.skip(hasCrc ? 16 * blocks : 0);
    return bits.rest();
  }

  /** ISO/IEC 14496-3, 1.7.2 and 1.7.3. */
  private BitReader openLoas(BitReader bits) {
    bits.skip(24);
    if (!bits.flag()) {
      readStreamMuxConfig(bits);
    }
    int lengthBytes = 0;
    for (int part = 255; part == 255 && config != null; lengthBytes += part) {
      part = bits.read(8);
    }
    return bits.take(Math.min(bits.remaining(), Byte.SIZE * lengthBytes));
  }

  private void readStreamMuxConfig(BitReader bits) {
    boolean statesLengths = bits.flag();
    if (statesLengths) {
      bits.skip(1);
      latmValue(bits);
    }
    bits.skip(14);
    if (statesLengths) {
      config = AudioConfig.ofWhole(bits.take(latmValue(bits)));
    } else {
      BitReader inline = bits.rest();
      config = AudioConfig.read(inline);
      bits.skip(bits.remaining() - inline.remaining());
    }
    bits.skip(bits.read(3) == 0 ? 8 : 9);
    if (bits.flag()) {
      if (statesLengths) {
        latmValue(bits);
      } else {
        while (bits.read(9) > 255) {}
      }
    }
    bits.skipIfFlagged(8);
  }

  private static int latmValue(BitReader bits) {
    int value = 0;
    for (int left = bits.read(2); left >= 0; left--) {
      value = value << Byte.SIZE | bits.read(8);
    }
    return value;
  }
}
