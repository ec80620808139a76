package dev.cordon.internal.admission.rules;

import dev.cordon.PerformancePoint;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import java.util.List;

/** 5.1.10/C-2-2: a hardware video codec lists the standard performance points that it reaches. */
public final class PerformancePointsAreListed implements Rule {
  public static final String CLAUSE = "5.1.10/C-2-2";

  PerformancePointsAreListed() {}

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    if (codec.claims(CodecDescription.HARDWARE_ACCELERATED) && !setting.measuresHere()) {
      codec
          .types()
          .forEach(
              (type, declared) -> {
                if (type.startsWith("video/")) {
                  check(
                      codec.name(),
                      type,
                      new Capabilities(type, codec.encoder(), declared).listedPoints(),
                      findings);
                }
              });
    }
  }

  private static void check(
      String codec, String type, List<PerformancePoint> listed, Findings findings) {
    if (listed.isEmpty()) {
      findings.error(
          CLAUSE,
          codec,
          "it is hardware, and publishes no performance point for "
              + type
              + "; add a limit such as performance-point-1920x1080 with its frame rate");
    }
    List<PerformancePoint> standard =
        listed.stream().filter(PerformancePointsAreListed::isStandard).toList();
    List<PerformancePoint> implied =
        PerformancePoint.STANDARD.stream()
            .filter(point -> isCovered(point, listed) && !isCovered(point, standard))
            .toList();
    if (!implied.isEmpty()) {
      findings.error(
          CLAUSE,
          codec,
          "its extended points imply standard ones that it doesn't list; add "
              + uncovered(implied));
    }
    for (PerformancePoint point : listed) {
      // A standard point must be listed even where an extended one covers it.
      List<PerformancePoint> others =
          (standard.contains(point) ? standard : listed)
              .stream().filter(other -> !other.equals(point)).toList();
      if (isCovered(point, others)) {
        findings.warning(
            CLAUSE, codec, "the point " + point + " is covered by another; leave it out");
      }
    }
  }

  /** Returns the points that no other of them covers. */
  public static List<PerformancePoint> uncovered(List<PerformancePoint> points) {
    return points.stream()
        .filter(
            point ->
                points.stream().noneMatch(other -> !other.equals(point) && other.covers(point)))
        .toList();
  }

  private static boolean isStandard(PerformancePoint point) {
    return PerformancePoint.STANDARD.stream()
        .anyMatch(standard -> standard.covers(point) && point.covers(standard));
  }

  private static boolean isCovered(PerformancePoint point, List<PerformancePoint> by) {
    return by.stream().anyMatch(other -> other.covers(point));
  }
}
