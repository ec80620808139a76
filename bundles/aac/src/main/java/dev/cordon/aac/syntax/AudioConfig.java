package dev.cordon.aac.syntax;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An AudioSpecificConfig (ISO/IEC 14496-3, 1.6.2.1).
 *
 * @param objectType the core's, so never that of SBR or PS
 * @param rateIndex the core's sampling frequency index, or the nearest to its rate
 * @param frameLength the samples of the core's frame
 * @param extended whether it has a tool on top of the core: SBR, or ELD's MPEG Surround
 */
public record AudioConfig(
    int objectType,
    int rateIndex,
    int channelConfig,
    int frameLength,
    boolean extended,
    Optional<UsacConfig> usac) {
  public static final int MAIN = 1;
  public static final int LC = 2;
  public static final int LTP = 4;
  public static final int LD = 23;
  public static final int ELD = 39;

  private static final int SBR = 5;
  private static final int PS = 29;
  private static final int USAC = 42;
  private static final int FIRST_ERROR_RESILIENT = 17;
  private static final int SYNC_EXTENSION = 0x2B7;
  private static final int EXPLICIT_RATE = 15;

  /** The lowest rate that each index stands for (table 4.82). */
  private static final int[] LOWEST_RATES_HZ = {
    92_017, 75_132, 55_426, 46_009, 37_566, 27_713, 23_004, 18_783, 13_856, 11_502, 9391, 0
  };

  /** Reads a configuration that is all of its bits, and so may name its SBR at the end. */
  public static AudioConfig ofWhole(BitReader bits) {
    AudioConfig config = read(bits);
    boolean namesSbr =
        config.objectType == LC
            && bits.remaining() > 16
            && bits.read(11) == SYNC_EXTENSION
            && objectType(bits) == SBR
            && bits.flag();
    return namesSbr
        ? new AudioConfig(
            LC, config.rateIndex, config.channelConfig, config.frameLength, true, Optional.empty())
        : config;
  }

  static AudioConfig read(BitReader bits) {
    int type = objectType(bits);
    int rateIndex = rateIndex(bits);
    int channelConfig = bits.read(4);
    boolean sbr = type == SBR || type == PS;
    if (sbr) {
      rateIndex(bits);
      type = objectType(bits);
    }
    if (type == USAC) {
      UsacConfig usac = UsacConfig.read(bits);
      return new AudioConfig(
          type, rateIndex, channelConfig, 0, usac.core().hasSbr(), Optional.of(usac));
    }
    int frameLength = (bits.flag() ? 960 : 1024) / (type == LD || type == ELD ? 2 : 1);
    if (type == ELD) {
      return new AudioConfig(
          type, rateIndex, channelConfig, frameLength, readEld(bits), Optional.empty());
    }
    bits.skipIfFlagged(14);
    boolean hasExtension = bits.flag();
    if (channelConfig == 0) {
      ProgramConfig.skip(bits);
    }
    if (type >= FIRST_ERROR_RESILIENT) {
      bits.skip(hasExtension ? 6 : 2);
    }
    return new AudioConfig(type, rateIndex, channelConfig, frameLength, sbr, Optional.empty());
  }

  /** Returns whether ELD has SBR or spatial coding, and reads no further if so (table 4.180). */
  private static boolean readEld(BitReader bits) {
    bits.skip(3);
    if (bits.flag()) {
      return true;
    }
    for (int extension = bits.read(4); extension != 0; extension = bits.read(4)) {
      if (extension <= 2) {
        return true;
      }
      bits.skip(Byte.SIZE * bits.escaped(4, 8, 16));
    }
    bits.skip(Math.min(2, bits.remaining()));
    return false;
  }

  private static int objectType(BitReader bits) {
    int type = bits.read(5);
    return type == 31 ? 32 + bits.read(6) : type;
  }

  private static int rateIndex(BitReader bits) {
    int index = bits.read(4);
    if (index != EXPLICIT_RATE) {
      return index;
    }
    int rateHz = bits.read(24);
    return (int) IntStream.of(LOWEST_RATES_HZ).filter(lowestHz -> rateHz < lowestHz).count();
  }
}
