package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A uniDrcConfig (ISO/IEC 23003-4, 7.3): the sets that a stream offers, and how their gains are
 * coded.
 */
final class DrcConfig {
  /** The location of gains that travel in the audio stream. */
  static final int IN_STREAM = 1;

  private static final int VERSION_1 = 2;

  private final Map<Integer, Integer> channelsByDownmix = new HashMap<>();
  private final List<DrcSet> sets = new ArrayList<>();
  private List<GainSet> gainSets = List.of();
  private int statedFrameLength;

  /** Makes the configuration of a stream that has none. */
  DrcConfig() {}

  DrcConfig(BitReader bits) {
    bits.skipIfFlagged(18);
    int downmixes = bits.read(7);
    int basic = bits.flag() ? bits.read(7) : 0;
    int coefficients = bits.read(3);
    int instructions = bits.read(6);
    channelsByDownmix.put(0, Math.max(1, bits.read(7)));
    if (bits.flag() && bits.read(8) == 0) {
      bits.skip(7 * channelCount(0));
    }
    readDownmixes(bits, downmixes, false);
    bits.skip(11 * (basic >> 4));
    for (int left = basic & 15; left > 0; left--) {
      skipBasicInstructions(bits);
    }
    readCoefficients(bits, coefficients, false);
    readSets(bits, instructions, false);
    Extensions.find(bits, VERSION_1).ifPresent(this::readVersion1);
  }

  private void readVersion1(BitReader bits) {
    readDownmixes(bits, bits.flag() ? bits.read(7) : 0, true);
    if (bits.flag()) {
      readCoefficients(bits, bits.read(3), true);
      readSets(bits, bits.read(6), true);
    }
  }

  private void readDownmixes(BitReader bits, int count, boolean version1) {
    for (int left = count; left > 0; left--) {
      int id = bits.read(7);
      int channels = bits.read(15) >> 8;
      channelsByDownmix.putIfAbsent(id, Math.max(1, channels));
      int factors = channels * channelCount(0);
      bits.skipIfFlagged(version1 ? 4 + 5 * factors : 4 * factors);
    }
  }

  private static void skipBasicInstructions(BitReader bits) {
    bits.skip(17);
    bits.skip(bits.flag() ? 7 * bits.read(3) : 0);
    if ((bits.read(16) & DrcSet.DUCKING) == 0) {
      bits.skipIfFlagged(8);
    }
    if (bits.flag()) {
      bits.skip(6);
      bits.skipIfFlagged(6);
    }
  }

  private void readCoefficients(BitReader bits, int count, boolean version1) {
    for (int left = count; left > 0; left--) {
      int location = bits.read(4);
      int frameLength = bits.flag() ? bits.read(15) + 1 : 0;
      if (version1) {
        skipCurves(bits);
        skipCurves(bits);
        for (int filter = bits.flag() ? 4 * bits.read(4) : 0; filter > 0; filter--) {
          bits.skipIfFlagged(5);
        }
        bits.skip(6);
      }
      List<GainSet> read = new ArrayList<>();
      for (int set = bits.read(6); set > 0; set--) {
        read.add(
            GainSet.read(
                bits, version1, read.isEmpty() ? 0 : read.getLast().sequences().getLast() + 1));
      }
      if (location == IN_STREAM) {
        gainSets = read;
        statedFrameLength = frameLength;
      }
    }
  }

  private static void skipCurves(BitReader bits) {
    for (int left = bits.flag() ? bits.read(4) : 0; left > 0; left--) {
      bits.skip(bits.flag() ? 13 * (bits.read(2) + 1) : 15);
    }
  }

  private void readSets(BitReader bits, int count, boolean version1) {
    for (int left = count; left > 0; left--) {
      sets.add(DrcSet.read(bits, version1, this));
    }
  }

  List<DrcSet> sets() {
    return sets;
  }

  int channelCount(int downmixId) {
    return channelsByDownmix.getOrDefault(downmixId, 1);
  }

  int bandCount(int gainSet) {
    return gainSet < gainSets.size() ? gainSets.get(gainSet).sequences().size() : 1;
  }

  /** Returns whether gains come once for each frame of sound of this length. */
  boolean keepsStepWith(int frameLength) {
    return statedFrameLength == 0 || statedFrameLength == frameLength;
  }

  /** Reads a frame's uniDrcGain, and returns the nodes of each gain set's first band. */
  List<List<GainSet.Node>> readGains(BitReader bits, FrameShape frame) {
    SortedMap<Integer, GainSet> bySequence = new TreeMap<>();
    gainSets.forEach(set -> set.sequences().forEach(sequence -> bySequence.put(sequence, set)));
    Map<Integer, List<GainSet.Node>> nodes = new HashMap<>();
    bySequence.forEach((sequence, set) -> nodes.put(sequence, set.readNodes(bits, frame)));
    return gainSets.stream()
        .map(set -> nodes.getOrDefault(set.sequences().getFirst(), List.of()))
        .toList();
  }
}
