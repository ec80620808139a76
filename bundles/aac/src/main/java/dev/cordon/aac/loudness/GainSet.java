package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import dev.cordon.aac.syntax.Codebook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How some gain sequences are coded, one for each band (ISO/IEC 23003-4, 7.3 and 7.4).
 *
 * @param statedStep the samples between the times that a node can have, or 0 for the default
 * @param sequences each band's place among a frame's sequences
 */
record GainSet(
    int profile,
    boolean spline,
    boolean endsWithFrame,
    boolean centred,
    int statedStep,
    List<Integer> sequences) {
  /** A gain at a time, which counts samples from the start of the DRC frame. */
  record Node(int time, double decibels) {}

  private static final int REGULAR = 0;
  private static final int FADING = 1;
  private static final int CLIPPING = 2;
  private static final int CONSTANT = 3;

  private static final Codebook STEPS = new Codebook("gain-step");
  private static final Codebook CLIPPING_STEPS = new Codebook("clipping-gain-step");
  private static final Codebook SLOPES = new Codebook("slope");

  static GainSet read(BitReader bits, boolean version1, int nextSequence) {
    int profile = bits.read(2);
    boolean spline = !bits.flag();
    boolean endsWithFrame = bits.flag();
    boolean centred = bits.flag();
    int step = bits.flag() ? bits.read(11) + 1 : 0;
    return new GainSet(
        profile,
        spline,
        endsWithFrame,
        centred,
        step,
        profile == CONSTANT ? List.of(nextSequence) : readBands(bits, version1, nextSequence));
  }

  private static List<Integer> readBands(BitReader bits, boolean version1, int nextSequence) {
    int bands = bits.read(4);
    if (bands == 0) {
      throw new BitReader.BadSyntaxException("a gain set has no band");
    }
    int borderBits = bands > 1 && bits.flag() ? 4 : 10;
    List<Integer> sequences = new ArrayList<>();
    for (int band = 0; band < bands; band++) {
      sequences.add(
          version1 && bits.flag()
              ? bits.read(6)
              : band == 0 ? nextSequence : sequences.getLast() + 1);
      // The characteristic that the encoder used.
      bits.skip(!version1 ? 7 : !bits.flag() ? 0 : bits.flag() ? 7 : 8);
    }
    bits.skip(borderBits * (bands - 1));
    return sequences;
  }

  /**
   * Reads one frame of one of its sequences. Gains run straight between nodes, so slopes are passed
   * over.
   */
  List<Node> readNodes(BitReader bits, FrameShape frame) {
    if (profile == CONSTANT) {
      return List.of(new Node(frame.length() - 1, 0));
    }
    // The default is the first power of two above half a millisecond.
    int step =
        statedStep > 0
            ? statedStep
            : Integer.highestOneBit(Math.max(1, Math.round(frame.rateHz() / 2000f))) * 2;
    int origin = centred ? (step - 1) / 2 - step : -1;
    if (!bits.flag()) {
      return List.of(new Node(origin + frame.length(), firstGainDb(bits)));
    }
    int count = 1;
    while (!bits.flag()) {
      count++;
    }
    for (int node = 0; spline && node < count; node++) {
      SLOPES.read(bits);
    }
    List<Node> nodes = new ArrayList<>();
    for (int time : readTimes(bits, count, origin, step, frame.length())) {
      nodes.add(
          new Node(
              time, nodes.isEmpty() ? firstGainDb(bits) : nodes.getLast().decibels + stepDb(bits)));
    }
    return nodes;
  }

  /** A time past the frame's end is that of a node which the last frame had no bits left for. */
  private int[] readTimes(BitReader bits, int count, int origin, int step, int frameLength) {
    int[] times = new int[count];
    int coded = endsWithFrame || bits.flag() ? count - 1 : count;
    times[count - 1] = origin + frameLength;
    int longBits =
        Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, 2 * (frameLength / step) - 1));
    int time = origin;
    for (int node = 0; node < coded; node++) {
      time +=
          step
              * switch (bits.read(2)) {
                case 0 -> 1;
                case 1 -> 2 + bits.read(2);
                case 2 -> 6 + bits.read(3);
                default -> 14 + bits.read(longBits);
              };
      times[node] = time >= frameLength ? time - 2 * frameLength : time;
    }
    Arrays.sort(times);
    return times;
  }

  private double firstGainDb(BitReader bits) {
    boolean negative = bits.flag();
    int eighths =
        profile == REGULAR
            ? bits.read(8)
            : negative ? bits.read(profile == FADING ? 10 : 8) + 1 : 0;
    return (negative ? -eighths : eighths) / 8.0;
  }

  private double stepDb(BitReader bits) {
    return profile == CLIPPING ? CLIPPING_STEPS.read(bits) / 8.0 - 4 : STEPS.read(bits) / 8.0 - 2;
  }
}
