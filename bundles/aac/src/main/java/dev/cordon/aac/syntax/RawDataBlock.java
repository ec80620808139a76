package dev.cordon.aac.syntax;

import java.util.List;

/**
 * Finds the metadata of an access unit (ISO/IEC 14496-3, 4.4.2.1). It mostly follows the sound,
 * whose length nothing states, so the way there leads through every Huffman code.
 */
public final class RawDataBlock {
  /** Takes metadata as it is found. A method reads its payload from the bits. */
  public interface Listener {
    /** A dynamic_range_info, which must be read to its end. */
    void onDynamicRange(BitReader bits);

    /** The bytes of a data element. */
    void onAncillaryData(BitReader bits);

    /** A uniDrc of ISO/IEC 23003-4. */
    void onUniDrc(BitReader bits);
  }

  private static final int SINGLE = 0;
  private static final int PAIR = 1;
  private static final int COUPLING = 2;
  private static final int LFE = 3;
  private static final int DATA = 4;
  private static final int PROGRAM_CONFIG = 5;
  private static final int END = 7;

  private static final int EXT_DATA_ELEMENT = 2;
  private static final int EXT_UNI_DRC = 4;
  private static final int EXT_DYNAMIC_RANGE = 11;

  /** The channels of each element, for each channel configuration (table 1.19). */
  private static final List<String> ELEMENTS =
      List.of("", "1", "2", "12", "121", "122", "1221", "12221");

  private RawDataBlock() {}

  public static boolean canRead(AudioConfig config) {
    return (config.objectType() >= AudioConfig.MAIN && config.objectType() <= AudioConfig.LTP)
        || (config.objectType() == AudioConfig.ELD
            && config.channelConfig() > 0
            && config.channelConfig() < ELEMENTS.size());
  }

  public static void read(BitReader bits, AudioConfig config, Listener listener) {
    ChannelStreams sound = new ChannelStreams(bits, config);
    if (config.objectType() == AudioConfig.ELD) {
      ELEMENTS
          .get(config.channelConfig())
          .chars()
          .forEach(channels -> sound.skipElement(channels == '2'));
      readExtensions(bits, listener);
      return;
    }
    for (int element = bits.read(3); element != END; element = bits.read(3)) {
      switch (element) {
        case SINGLE, LFE, PAIR -> {
          bits.skip(4);
          sound.skipElement(element == PAIR);
        }
        case COUPLING -> sound.skipCoupling();
        case DATA -> {
          boolean aligned = bits.read(5) % 2 == 1;
          int lengthBytes = bits.escaped(8, 8);
          if (aligned) {
            bits.align();
          }
          listener.onAncillaryData(bits.take(Byte.SIZE * lengthBytes));
        }
        case PROGRAM_CONFIG -> ProgramConfig.skip(bits);
        default -> {
          int count = bits.read(4);
          readExtensions(
              bits.take(Byte.SIZE * (count == 15 ? 14 + bits.read(8) : count)), listener);
        }
      }
    }
  }

  /** Table 4.57. Every other kind of payload runs to the end. */
  private static void readExtensions(BitReader bits, Listener listener) {
    while (bits.remaining() >= Byte.SIZE) {
      int type = bits.read(4);
      if (type == EXT_DYNAMIC_RANGE) {
        listener.onDynamicRange(bits);
      } else if (type == EXT_DATA_ELEMENT && bits.read(4) == 0) {
        listener.onAncillaryData(bits.take(Byte.SIZE * bits.escaped(8, 8, 8, 8)));
      } else {
        if (type == EXT_UNI_DRC) {
          listener.onUniDrc(bits);
        }
        return;
      }
    }
  }
}
