package dev.cordon.aac.syntax;

import java.util.Optional;

/**
 * The start of a frame of xHE-AAC that has one element of sound (ISO/IEC 23003-3, 5.3).
 *
 * @param independent whether decoding can start here
 * @param gains the uniDrcGain, if the frame has one
 * @param switchesTo the configuration that its pre-roll states, if any
 */
public record UsacFrame(
    boolean independent,
    boolean usesSpeechCore,
    Optional<BitReader> gains,
    Optional<UsacConfig> switchesTo) {
  public static UsacFrame read(BitReader bits, UsacConfig config) {
    Optional<BitReader> gains = Optional.empty();
    Optional<UsacConfig> switchesTo = Optional.empty();
    boolean independent = bits.flag();
    for (UsacConfig.Extension extension : config.leading()) {
      int lengthBytes =
          !bits.flag() ? 0 : bits.flag() ? extension.defaultBytes() : payloadBytes(bits);
      if (lengthBytes > 0 && extension.fragmented()) {
        bits.skip(2 + Byte.SIZE * lengthBytes);
      } else if (lengthBytes > 0) {
        BitReader payload = bits.take(Byte.SIZE * lengthBytes);
        if (extension.type() == UsacConfig.UNI_DRC) {
          gains = Optional.of(payload);
        } else if (extension.type() == UsacConfig.PRE_ROLL && payload.escaped(4, 4, 8) > 0) {
          switchesTo = Optional.of(UsacConfig.read(payload));
        }
      }
    }
    return new UsacFrame(
        independent, bits.read(config.core().elements().getFirst()) != 0, gains, switchesTo);
  }

  private static int payloadBytes(BitReader bits) {
    int length = bits.read(8);
    return length == 255 ? length + bits.read(16) - 2 : length;
  }
}
