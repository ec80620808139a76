package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.BitReader;
import dev.cordon.libav.LoudnessRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies the loudness and the DRC sets of ISO/IEC 23003-4 to full-band sound. */
final class MpegDGains {
  private final LoudnessRequest request;
  private final Consumer<String> beyondReach;

  /** By a set's place among the applied ones, and then by channel. */
  private final Map<List<Integer>, GainCurve> curves = new HashMap<>();

  private DrcConfig config = new DrcConfig();
  private List<LoudnessInfo> loudness = List.of();
  private List<DrcSet> applied = List.of();
  private double normalizingDb;
  private boolean statesLevel;
  private @Nullable BitReader frameGains;

  MpegDGains(LoudnessRequest request, Consumer<String> beyondReach) {
    this.request = request;
    this.beyondReach = beyondReach;
  }

  boolean isPresent() {
    return !loudness.isEmpty() || !config.sets().isEmpty();
  }

  boolean statesLevel() {
    return statesLevel;
  }

  boolean compresses() {
    return !applied.isEmpty();
  }

  /** Takes the parts of the configuration that are there, and keeps the others. */
  void configure(Optional<BitReader> drc, Optional<BitReader> loudnessInfo) {
    config = drc.map(DrcConfig::new).orElse(config);
    loudness = loudnessInfo.map(LoudnessInfo::readSet).orElse(loudness);
    DrcChoice choice = new DrcChoice(config, loudness, request);
    DrcSet best = choice.best();
    List<DrcSet> sets = choice.appliedWith(best);
    if (sets.stream()
        .flatMap(set -> set.channels().stream())
        .flatMap(Optional::stream)
        .anyMatch(use -> !use.plain())) {
      beyondReach.accept("its compression has several bands, a filter or a curve of its own");
      best = DrcSet.NONE;
      sets = List.of();
    }
    if (!sets.equals(applied)) {
      curves.clear();
    }
    applied = sets;
    normalizingDb = choice.normalizingDb(best);
    statesLevel = choice.loudnessLkfs(best).isPresent();
  }

  /** Takes a uniDrc, in which the older kinds of AAC carry configuration and gains together. */
  void readInBand(BitReader bits) {
    if (bits.flag()) {
      configure(bits.flag() ? Optional.of(bits) : Optional.empty(), Optional.of(bits));
    }
    setGains(bits);
  }

  /** Takes the next frame's uniDrcGain, which can be read only once the frame's length is known. */
  void setGains(BitReader bits) {
    frameGains = bits;
  }

  void apply(float[] samples, FrameShape shape) {
    List<List<GainSet.Node>> nodes = readNodes(shape);
    for (int place = 0; place < applied.size(); place++) {
      DrcSet set = applied.get(place);
      for (int channel = 0; channel < shape.channels(); channel++) {
        GainCurve curve =
            curves.computeIfAbsent(List.of(place, channel), unused -> new GainCurve());
        set.useFor(shape.codedIndex(channel))
            .filter(use -> use.gainSet() < nodes.size())
            // Gains come a frame ahead of their sound.
            .ifPresent(
                use ->
                    nodes
                        .get(use.gainSet())
                        .forEach(
                            node ->
                                curve.add(
                                    shape.length() + node.time(),
                                    gainDb(set, use, node.decibels()))));
        curve.apply(samples, channel, shape.channels());
      }
    }
    float gain = (float) GainCurve.ofDecibels(normalizingDb);
    for (int at = 0; at < samples.length; at++) {
      samples[at] *= gain;
    }
  }

  /** Where a frame's gains are missing or damaged, the last ones hold. */
  private List<List<GainSet.Node>> readNodes(FrameShape shape) {
    BitReader bits = frameGains;
    frameGains = null;
    if (bits == null || applied.isEmpty()) {
      return List.of();
    }
    if (!config.keepsStepWith(shape.length())) {
      beyondReach.accept("its gains come in frames of their own length");
      return List.of();
    }
    try {
      return config.readGains(bits, shape);
    } catch (BitReader.BadSyntaxException e) {
      return List.of();
    }
  }

  private double gainDb(DrcSet set, DrcSet.Use use, double codedDb) {
    // The two factors are for compression. Fades and the prevention of clipping apply whole.
    boolean whole = set.effects() == DrcSet.FADE || set.effects() == DrcSet.CLIPPING;
    double factor =
        whole ? 1 : (double) (codedDb < 0 ? request.cut() : request.boost()) / LoudnessRequest.MAX;
    double decibels =
        codedDb * factor * (codedDb < 0 ? use.cutScale() : use.boostScale()) + use.offsetDb();
    if (set.effects() == DrcSet.CLIPPING && set.peakTargetDb().isPresent()) {
      // Whatever room is left below full scale needs no cut.
      return Math.min(0, decibels + Math.max(0, -set.peakTargetDb().getAsDouble() - normalizingDb));
    }
    return decibels;
  }

  void flush() {
    curves.clear();
    frameGains = null;
  }
}
