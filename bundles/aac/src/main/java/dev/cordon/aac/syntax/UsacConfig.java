package dev.cordon.aac.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The configuration of xHE-AAC (ISO/IEC 23003-3, 5.2). Where it has SBR, no more than that is read.
 *
 * @param leading the extension elements that come before the sound in each frame
 * @param drc the uniDrcConfig, if there is one
 * @param loudness the loudnessInfoSet, if there is one
 */
public record UsacConfig(
    Core core, List<Extension> leading, Optional<BitReader> drc, Optional<BitReader> loudness) {
  static final int PRE_ROLL = 3;
  static final int UNI_DRC = 4;

  private static final int PAIR = 1;
  private static final int LFE = 2;
  private static final int EXTENSION = 3;
  private static final int LOUDNESS_INFO = 2;

  /**
   * How the sound is coded.
   *
   * @param elements the channels of each element of sound
   */
  public record Core(int rateCode, int lengthIndex, boolean warps, List<Integer> elements) {
    public boolean hasSbr() {
      return lengthIndex > 1;
    }
  }

  /** An extension element. */
  public record Extension(int type, int defaultBytes, boolean fragmented) {}

  static UsacConfig read(BitReader bits) {
    int rateIndex = bits.read(5);
    int rateCode = rateIndex == 31 ? bits.read(24) : rateIndex;
    Core plain = new Core(rateCode, bits.read(3), false, List.of());
    if (plain.hasSbr()) {
      return new UsacConfig(plain, List.of(), Optional.empty(), Optional.empty());
    }
    if (bits.read(5) == 0) {
      bits.skip(5 * bits.escaped(5, 8, 16));
    }
    List<Integer> elements = new ArrayList<>();
    List<Extension> leading = new ArrayList<>();
    Optional<BitReader> drc = Optional.empty();
    boolean warps = false;
    for (int left = bits.escaped(4, 8, 16); left >= 0; left--) {
      int element = bits.read(2);
      if (element == EXTENSION) {
        int type = bits.escaped(4, 8, 16);
        int configBytes = bits.escaped(4, 8, 16);
        Extension extension =
            new Extension(type, bits.flag() ? bits.escaped(8, 16) + 1 : 0, bits.flag());
        BitReader config = bits.take(Byte.SIZE * configBytes);
        drc = type == UNI_DRC ? Optional.of(config) : drc;
        if (elements.isEmpty()) {
          leading.add(extension);
        }
      } else {
        warps |= element != LFE && bits.read(2) > 1;
        elements.add(element == PAIR ? 2 : 1);
      }
    }
    return new UsacConfig(
        new Core(rateCode, plain.lengthIndex, warps, elements), leading, drc, readLoudness(bits));
  }

  private static Optional<BitReader> readLoudness(BitReader bits) {
    for (int left = bits.flag() ? bits.escaped(2, 4, 8) : -1; left >= 0; left--) {
      int type = bits.escaped(4, 8, 16);
      BitReader content = bits.take(Byte.SIZE * bits.escaped(4, 8, 16));
      if (type == LOUDNESS_INFO) {
        return Optional.of(content);
      }
    }
    return Optional.empty();
  }

  /** Returns whether each frame's DRC gains, if it has any, can be found without decoding it. */
  public boolean gainsComeFirst() {
    return drc.isEmpty()
        || leading.stream()
            .anyMatch(extension -> extension.type == UNI_DRC && !extension.fragmented);
  }
}
