package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How loud the programme is once one DRC set is applied (ISO/IEC 23003-4, 7.3).
 *
 * @param loudnessLkfs that of its anchor, such as speech, or else that of all of it
 */
record LoudnessInfo(int drcSetId, OptionalDouble loudnessLkfs, OptionalDouble peakDb) {
  /** The set id of a measurement that holds for every set. */
  static final int ANY_SET = 0x3F;

  private static final int PROGRAMME = 1;
  private static final int ANCHOR = 2;
  private static final int MIXING_LEVEL = 7;
  private static final int ROOM_TYPE = 8;
  private static final int WITH_EQ = 1;

  /** Reads a loudnessInfoSet, and returns what it says of this track in its own layout. */
  static List<LoudnessInfo> readSet(BitReader bits) {
    List<LoudnessInfo> infos = readLists(bits, false);
    Extensions.find(bits, WITH_EQ).ifPresent(later -> infos.addAll(readLists(later, true)));
    return infos;
  }

  private static List<LoudnessInfo> readLists(BitReader bits, boolean withEq) {
    int ofAlbum = bits.read(6);
    int count = ofAlbum + bits.read(6);
    List<LoudnessInfo> infos = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int drcSetId = bits.read(6);
      int eqSetId = withEq ? bits.read(6) : 0;
      boolean fits = DrcSet.isOwnLayout(bits.read(7)) && (eqSetId == 0 || eqSetId == ANY_SET);
      LoudnessInfo info = readMeasurements(bits, drcSetId);
      if (fits && index >= ofAlbum) {
        infos.add(info);
      }
    }
    return infos;
  }

  private static LoudnessInfo readMeasurements(BitReader bits, int drcSetId) {
    int samplePeak = bits.flag() ? bits.read(12) : 0;
    int truePeak = bits.flag() ? bits.read(18) >> 6 : 0;
    Map<Integer, Integer> byMethod = new HashMap<>();
    for (int left = bits.read(4); left > 0; left--) {
      int method = bits.read(4);
      byMethod.putIfAbsent(
          method, bits.read(method == MIXING_LEVEL ? 5 : method == ROOM_TYPE ? 2 : 8));
      bits.skip(6);
    }
    return new LoudnessInfo(
        drcSetId,
        Stream.of(ANCHOR, PROGRAMME)
            .map(byMethod::get)
            .filter(Objects::nonNull)
            .mapToDouble(code -> -57.75 + code / 4.0)
            .findFirst(),
        IntStream.of(truePeak, samplePeak)
            .filter(code -> code != 0)
            .mapToDouble(code -> 20 - code / 32.0)
            .findFirst());
  }
}
