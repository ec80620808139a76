package dev.cordon.aac.loudness;

import dev.cordon.libav.LoudnessRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the DRC sets and the normalizing gain for a request, after ISO/IEC 23003-4, 6.3. */
record DrcChoice(DrcConfig config, List<LoudnessInfo> loudness, LoudnessRequest request) {
  /** A limiter follows, which may be given this much to do. */
  private static final double MAX_PEAK_DB = 6;

  private static final int COMPRESSING_EFFECTS = 0xFF;

  /** For each effect type: itself, and then the types that come nearest to it. */
  private static final List<List<Integer>> PREFERENCES =
      List.of(
          List.of(),
          List.of(1, 6, 2, 3, 4, 5),
          List.of(2, 6, 1, 3, 4, 5),
          List.of(3, 6, 1, 2, 4, 5),
          List.of(4, 6, 2, 1, 3, 5),
          List.of(5, 6, 1, 2, 3, 4),
          List.of(6, 1, 2, 3, 4, 5));

  /** Returns the set that serves the request best, which may be {@link DrcSet#NONE}. */
  DrcSet best() {
    if (request.effect() == LoudnessRequest.OFF) {
      return DrcSet.NONE;
    }
    List<DrcSet> left =
        Stream.concat(Stream.of(DrcSet.NONE), config.sets().stream())
            .filter(set -> set.selectable() && set.effects() != DrcSet.FADE && suitsTarget(set))
            .toList();
    left = narrowed(left, set -> outputPeakDb(set) <= MAX_PEAK_DB);
    for (int effect : PREFERENCES.get(request.effect())) {
      Predicate<DrcSet> hasIt = set -> (set.effects() >> (effect - 1) & 1) == 1;
      if (left.stream().anyMatch(hasIt)) {
        return finest(narrowed(left, hasIt));
      }
    }
    return finest(narrowed(left, set -> (set.effects() & COMPRESSING_EFFECTS) == 0));
  }

  private DrcSet finest(List<DrcSet> sets) {
    return Collections.min(
        sets,
        Comparator.comparingDouble((DrcSet set) -> Math.max(0, outputPeakDb(set)))
            .thenComparingInt(set -> Integer.bitCount(set.effects()))
            .thenComparingInt(set -> set.targets().map(DrcSet.Targets::highestLkfs).orElse(1))
            .thenComparingInt(set -> -set.id()));
  }

  /** Returns all that is applied with a set: what it depends on, and the programme's fades. */
  List<DrcSet> appliedWith(DrcSet chosen) {
    return request.effect() == LoudnessRequest.OFF
        ? List.of()
        : config.sets().stream()
            .filter(
                set ->
                    set.equals(chosen)
                        || (chosen.dependsOn() != 0 && set.id() == chosen.dependsOn())
                        || (set.selectable() && set.effects() == DrcSet.FADE))
            .toList();
  }

  /** Returns the loudness with a set, or else the nearest that the stream states. */
  OptionalDouble loudnessLkfs(DrcSet set) {
    return IntStream.of(set.id(), LoudnessInfo.ANY_SET, 0)
        .boxed()
        .flatMap(this::measuredWith)
        .flatMapToDouble(info -> info.loudnessLkfs().stream())
        .findFirst();
  }

  double normalizingDb(DrcSet set) {
    return request.normalizes() ? targetLkfs() - loudnessLkfs(set).orElse(targetLkfs()) : 0;
  }

  private double targetLkfs() {
    return -request.targetLevel() / 4.0;
  }

  private boolean suitsTarget(DrcSet set) {
    return !request.normalizes()
        || set.targets()
            .map(range -> range.aboveLkfs() < targetLkfs() && targetLkfs() <= range.highestLkfs())
            .orElse(true);
  }

  private double outputPeakDb(DrcSet set) {
    OptionalDouble stated =
        DoubleStream.concat(
                Stream.of(set.id(), LoudnessInfo.ANY_SET)
                    .flatMap(this::measuredWith)
                    .flatMapToDouble(info -> info.peakDb().stream()),
                set.peakTargetDb().stream())
            .findFirst();
    // A set that is made for this target doesn't clip at it.
    return stated.isEmpty() && set.targets().isPresent()
        ? 0
        : stated.orElse(0) + normalizingDb(set);
  }

  private Stream<LoudnessInfo> measuredWith(int setId) {
    return loudness.stream().filter(info -> info.drcSetId() == setId);
  }

  private static List<DrcSet> narrowed(List<DrcSet> sets, Predicate<DrcSet> wanted) {
    return sets.stream().anyMatch(wanted) ? sets.stream().filter(wanted).toList() : sets;
  }
}
