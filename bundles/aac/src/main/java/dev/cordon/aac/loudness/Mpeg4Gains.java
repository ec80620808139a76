package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import dev.cordon.libav.LoudnessRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The programme level and light compression of ISO/IEC 14496-3, 4.5.2.7, and DVB's heavy
 * compression.
 */
final class Mpeg4Gains {
  /** Levels and light gains count in 24ths of a doubling. */
  private static final double STEP_DB = 20 * Math.log10(2) / 24;

  /** SBR's filter banks delay the core's sound, and so its gains. */
  private static final int SBR_DELAY_SAMPLES = 962;

  private static final int LONGEST_CORE_FRAME = 1024;
  private static final int MAX_CHANNELS = Long.SIZE;
  private static final int DVB_SYNC = 0xBC;
  private static final int MPEG_4_AUDIO = 3;

  private final LoudnessRequest request;
  private final Consumer<String> beyondReach;
  private final List<GainCurve> curves = new ArrayList<>();
  private final int[] lightSteps = new int[MAX_CHANNELS];
  private OptionalInt programmeLevel = OptionalInt.empty();
  private OptionalDouble heavyDb = OptionalDouble.empty();
  private boolean present;
  private boolean hadHeavyGains;

  Mpeg4Gains(LoudnessRequest request, Consumer<String> beyondReach) {
    this.request = request;
    this.beyondReach = beyondReach;
  }

  boolean isPresent() {
    return present;
  }

  boolean hadHeavyGains() {
    return hadHeavyGains;
  }

  boolean statesLevel() {
    return programmeLevel.isPresent();
  }

  /** Table 4.58. A gain holds until the next one. */
  void readDynamicRange(BitReader bits) {
    bits.skipIfFlagged(8);
    BitSet excluded = new BitSet();
    for (int channel = 0; bits.flag(); ) {
      for (int bit = 0; bit < 7; bit++) {
        excluded.set(channel++, bits.flag());
      }
    }
    int bands = 1;
    if (bits.flag()) {
      bands += bits.read(8) >> 4;
      bits.skip(Byte.SIZE * bands);
    }
    if (bits.flag()) {
      programmeLevel = OptionalInt.of(bits.read(8) >> 1);
    }
    int[] gains =
        IntStream.range(0, bands)
            .map(unused -> bits.flag() ? -bits.read(7) : bits.read(7))
            .distinct()
            .toArray();
    if (gains.length > 1
        && (cut() > 0 || request.boost() > 0)
        && !(request.heavy() && heavyDb.isPresent())) {
      beyondReach.accept("its compression differs from band to band");
    }
    for (int channel = excluded.nextClearBit(0);
        channel < MAX_CHANNELS;
        channel = excluded.nextClearBit(channel + 1)) {
      lightSteps[channel] = gains.length > 1 ? 0 : gains[0];
    }
    present = true;
  }

  /** ETSI TS 101 154, C.5.2. A data element may hold anything else too. */
  void readAncillaryData(BitReader bits) {
    if (bits.remaining() < 40 || bits.read(8) != DVB_SYNC || bits.read(8) >> 6 != MPEG_4_AUDIO) {
      return;
    }
    int status = bits.read(8);
    bits.skip((status & 0x10) == 0 ? 0 : 8);
    if ((status & 0xE4) == 0x04 && bits.remaining() >= 16) {
      boolean on = bits.read(8) == 1;
      double decibels = 48.164 - 6.0206 * bits.read(4) - 0.4014 * bits.read(4);
      heavyDb = on ? OptionalDouble.of(decibels) : OptionalDouble.empty();
      present |= on;
      hadHeavyGains |= on;
    }
  }

  void apply(float[] samples, FrameShape shape) {
    if (curves.size() != shape.channels()) {
      curves.clear();
      Stream.generate(GainCurve::new).limit(shape.channels()).forEach(curves::add);
    }
    // A frame's gain scales its spectrum, so it is whole where the next frame starts.
    int reachedAt = shape.length() + (shape.length() > LONGEST_CORE_FRAME ? SBR_DELAY_SAMPLES : 0);
    for (int channel = 0; channel < shape.channels(); channel++) {
      curves
          .get(channel)
          .add(reachedAt, STEP_DB * normalizingSteps() + compressionDb(shape.codedIndex(channel)));
      curves.get(channel).apply(samples, channel, shape.channels());
    }
  }

  private int normalizingSteps() {
    return request.normalizes() && programmeLevel.isPresent()
        ? programmeLevel.getAsInt() - request.targetLevel()
        : 0;
  }

  private double compressionDb(int codedChannel) {
    if (request.heavy() && heavyDb.isPresent()) {
      return heavyDb.getAsDouble();
    }
    int steps = lightSteps[codedChannel % MAX_CHANNELS];
    return STEP_DB * steps * (steps < 0 ? cut() : (double) request.boost() / LoudnessRequest.MAX);
  }

  /**
   * The encoder's cuts make just the room that its own target takes, so a share of that takes a
   * share of them.
   */
  private double cut() {
    double asked = (double) request.cut() / LoudnessRequest.MAX;
    if (request.encodedTargetLevel() == LoudnessRequest.OFF || normalizingSteps() <= 0) {
      return asked;
    }
    int roomSteps = programmeLevel.orElseThrow() - request.encodedTargetLevel();
    return Math.max(
        asked, roomSteps > normalizingSteps() ? (double) normalizingSteps() / roomSteps : 1);
  }

  void flush() {
    curves.clear();
  }
}
