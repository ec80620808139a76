package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One way of compressing the programme: a drcInstructionsUniDrc (ISO/IEC 23003-4, 7.3).
 *
 * @param effects a bit for each effect that it has; that of the effect type n is bit n - 1
 * @param selectable whether it is for the stream's own layout, and works on its own
 * @param targets the loudness targets that it is meant for, if it says
 * @param dependsOn the set that is applied with it, or 0
 * @param channels what each coded channel gets; nothing if it is left alone
 */
record DrcSet(
    int id,
    int effects,
    boolean selectable,
    OptionalDouble peakTargetDb,
    Optional<Targets> targets,
    int dependsOn,
    List<Optional<Use>> channels) {
  static final int CLIPPING = 1 << 8;
  static final int FADE = 1 << 9;
  static final int DUCKING = 3 << 10;

  /** The sound as it was coded. */
  static final DrcSet NONE =
      new DrcSet(0, 0, true, OptionalDouble.empty(), Optional.empty(), 0, List.of());

  private static final int ANY_DOWNMIX = 0x7F;

  /** Above the one, and up to the other. */
  record Targets(int highestLkfs, int aboveLkfs) {}

  /**
   * A gain set, and how its gains are changed.
   *
   * @param plain whether it needs no more than these: one band, no other curve, no filter
   */
  record Use(int gainSet, double cutScale, double boostScale, double offsetDb, boolean plain) {}

  static boolean isOwnLayout(int downmixId) {
    return downmixId == 0 || downmixId == ANY_DOWNMIX;
  }

  static DrcSet read(BitReader bits, boolean version1, DrcConfig config) {
    int id = bits.read(6);
    bits.skip(version1 ? 4 : 0);
    boolean inStream = bits.read(4) == DrcConfig.IN_STREAM;
    List<Integer> downmixes = new ArrayList<>(List.of(0));
    boolean afterDownmix = false;
    if (!version1 || bits.flag()) {
      downmixes.set(0, bits.read(7));
      afterDownmix = !version1 || bits.flag();
      for (int left = bits.flag() ? bits.read(3) : 0; left > 0; left--) {
        downmixes.add(bits.read(7));
      }
    }
    int effects = bits.read(16);
    boolean ducks = (effects & DUCKING) != 0;
    OptionalDouble peakTargetDb =
        !ducks && bits.flag() ? OptionalDouble.of(-bits.read(8) / 8.0) : OptionalDouble.empty();
    Optional<Targets> targets =
        bits.flag()
            ? Optional.of(new Targets(bits.read(6) - 63, (bits.flag() ? bits.read(6) : 0) - 63))
            : Optional.empty();
    boolean depends = bits.flag();
    int dependsOn = depends ? bits.read(6) : 0;
    boolean standsAlone = depends || !bits.flag();
    boolean needsEq = version1 && bits.flag();
    int channelCount =
        ducks || !afterDownmix
            ? config.channelCount(0)
            : downmixes.size() > 1 || downmixes.getFirst() == ANY_DOWNMIX
                ? 1
                : config.channelCount(downmixes.getFirst());
    List<Integer> gainSets = readGainSets(bits, channelCount, ducks);
    Map<Integer, Use> uses = new HashMap<>();
    for (int gainSet : gainSets) {
      if (gainSet >= 0 && !ducks && !uses.containsKey(gainSet)) {
        uses.put(gainSet, readUse(bits, version1, gainSet, config.bandCount(gainSet)));
      }
    }
    boolean selectable =
        inStream
            && standsAlone
            && !needsEq
            && !ducks
            && downmixes.stream().anyMatch(DrcSet::isOwnLayout);
    return new DrcSet(
        id,
        effects,
        selectable,
        peakTargetDb,
        targets,
        dependsOn,
        gainSets.stream().map(gainSet -> Optional.ofNullable(uses.get(gainSet))).toList());
  }

  private static List<Integer> readGainSets(BitReader bits, int channelCount, boolean ducks) {
    List<Integer> gainSets = new ArrayList<>();
    while (gainSets.size() < channelCount) {
      int gainSet = bits.read(6) - 1;
      if (ducks) {
        bits.skipIfFlagged(4);
      }
      gainSets.addAll(Collections.nCopies(bits.flag() ? bits.read(5) + 2 : 1, gainSet));
    }
    return gainSets;
  }

  private static Use readUse(BitReader bits, boolean version1, int gainSet, int bands) {
    Use use = readBand(bits, version1, gainSet);
    for (int band = 1; version1 && band < bands; band++) {
      readBand(bits, true, gainSet);
    }
    boolean filtered = version1 && bands == 1 && flagged(bits, 4);
    return new Use(
        gainSet, use.cutScale, use.boostScale, use.offsetDb, use.plain && bands == 1 && !filtered);
  }

  private static Use readBand(BitReader bits, boolean version1, int gainSet) {
    boolean otherLeftCurve = version1 && flagged(bits, 4);
    boolean otherRightCurve = version1 && flagged(bits, 4);
    boolean scaled = bits.flag();
    double cutScale = scaled ? bits.read(4) / 8.0 : 1;
    double boostScale = scaled ? bits.read(4) / 8.0 : 1;
    double offsetDb = bits.flag() ? (bits.flag() ? -0.25 : 0.25) * (bits.read(5) + 1) : 0;
    return new Use(gainSet, cutScale, boostScale, offsetDb, !otherLeftCurve && !otherRightCurve);
  }

  private static boolean flagged(BitReader bits, int fieldBits) {
    boolean present = bits.flag();
    bits.skip(present ? fieldBits : 0);
    return present;
  }

  /** A set that names one channel is for all of them. */
  Optional<Use> useFor(int codedChannel) {
    return channels.get(codedChannel < channels.size() ? codedChannel : 0);
  }
}
