package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.Finding;
import dev.cordon.PerformancePoint;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.FrameRatesArePublished;
import dev.cordon.internal.admission.rules.PerformancePointsAreListed;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaException;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** 5.1.10/C-2-1 and C-2-2 by behaviour: a codec is about as fast as it says. */
record SpeedTrial(SpeedMeasurement measurement, boolean thorough) {
  /** Android's tolerance for a published frame rate. */
  private static final double TOLERANCE = 2.2;

  /** No standard performance point has more frames a second. */
  private static final int MAX_STANDARD_RATE = 240;

  /**
   * A software codec's figures are those of its vendor's processor, so only hardware is held to
   * them.
   */
  void run(InstalledCodec codec, Findings findings) {
    if (!thorough && !codec.isHardwareAccelerated()) {
      return;
    }
    for (String type : codec.types()) {
      TypeDescription declared = codec.capabilities(type).declared();
      claims(declared, TypeDescription.MEASURED_FRAME_RATE)
          .forEach(
              claim -> {
                double lower = claim.getValue().lower();
                double upper = claim.getValue().upper();
                double least = Math.max(lower / TOLERANCE, upper / (TOLERANCE * TOLERANCE));
                double most = Math.min(upper * TOLERANCE, lower * TOLERANCE * TOLERANCE);
                check(
                    FrameRatesArePublished.CLAUSE,
                    codec,
                    type,
                    claim,
                    FrameTimer.Rate::achievable,
                    rate -> least <= rate && rate <= most,
                    findings);
              });
      claims(declared, TypeDescription.PERFORMANCE_POINT)
          .forEach(
              claim ->
                  check(
                          PerformancePointsAreListed.CLAUSE,
                          codec,
                          type,
                          claim,
                          FrameTimer.Rate::mean,
                          rate -> rate >= claim.getValue().lower(),
                          findings)
                      .filter(unused -> codec.isHardwareAccelerated())
                      .flatMap(
                          rate -> understatement(codec.capabilities(type), claim.getKey(), rate))
                      .ifPresent(
                          text ->
                              findings.warning(
                                  PerformancePointsAreListed.CLAUSE, codec.name(), text)));
    }
  }

  /** Says so if a rate is far above all that a codec's performance points promise at a size. */
  static Optional<String> understatement(
      Capabilities codec, TypeDescription.Size size, double measuredRate) {
    int surelyReached =
        (int)
            Math.min(
                measuredRate / TOLERANCE, Math.min(MAX_STANDARD_RATE, codec.frameRates().upper()));
    PerformancePoint load = PerformancePoint.of(size.width(), size.height(), surelyReached);
    if (codec.performancePoints().stream().anyMatch(point -> point.covers(load))) {
      return Optional.empty();
    }
    return Optional.of(
        "it reached "
            + Math.round(measuredRate)
            + " frames a second for "
            + codec.type()
            + " at "
            + size
            + " here, far above its performance points "
            + codec.listedPoints()
            + ", so applications will avoid it for streams that it can handle; list the points"
            + " that it reaches, or add the header Cordon-Measure-Here: true");
  }

  private Stream<Map.Entry<TypeDescription.Size, CodecCapabilities.Range>> claims(
      TypeDescription declared, String kind) {
    return declared.speeds(kind).entrySet().stream().limit(thorough ? Long.MAX_VALUE : 1);
  }

  /** Returns the rate that was measured, if the claim holds. */
  private Optional<Double> check(
      String clause,
      InstalledCodec codec,
      String type,
      Map.Entry<TypeDescription.Size, CodecCapabilities.Range> claim,
      ToDoubleFunction<FrameTimer.Rate> measuredRate,
      DoublePredicate holds,
      Findings findings) {
    String subject =
        "it publishes "
            + claim.getValue()
            + " frames a second for "
            + type
            + " at "
            + claim.getKey();
    Finding.Severity severity =
        codec.isHardwareAccelerated() ? Finding.Severity.ERROR : Finding.Severity.WARNING;
    try {
      Supplier<Optional<Double>> measure =
          () -> measurement.measure(codec, type, claim.getKey()).map(measuredRate::applyAsDouble);
      // Other work on the machine can spoil one run.
      Optional<Double> rate =
          measure.get().flatMap(first -> holds.test(first) ? Optional.of(first) : measure.get());
      if (rate.isEmpty()) {
        findings.warning(
            Trials.RULE,
            codec.name(),
            subject + ", which was not tried, since Cordon has no such clip");
      } else if (!holds.test(rate.get())) {
        findings.add(
            clause,
            severity,
            codec.name(),
            subject
                + ", and reached "
                + Math.round(rate.get())
                + " here; publish what it reaches, or add the header Cordon-Measure-Here: true");
      }
      return rate.filter(holds::test);
    } catch (MediaException e) {
      findings.add(
          clause,
          severity,
          codec.name(),
          subject
              + ", and failed at that size ("
              + Trials.blame(e)
              + "); mend the codec, or remove the figure");
      return Optional.empty();
    }
  }
}
