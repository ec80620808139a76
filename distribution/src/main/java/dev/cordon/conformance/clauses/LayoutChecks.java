package dev.cordon.conformance.clauses;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.PixelFormat;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds codecs to the layouts of raw pictures that they must list, by running them in those. */
record LayoutChecks(Lab lab) {
  /** Android's flexible format stands for whichever of these the codec likes. */
  Requirement flexible(String clause, String demand, Predicate<MediaCodecInfo> kind) {
    return anyOf(
        clause,
        demand,
        kind,
        PixelFormat.I420,
        PixelFormat.NV12,
        PixelFormat.YV12,
        PixelFormat.NV21);
  }

  Requirement anyOf(
      String clause, String demand, Predicate<MediaCodecInfo> kind, PixelFormat... layouts) {
    return new Requirement(
        clause,
        demand,
        kind,
        seen -> lab.codecs(kind).forEach(codec -> demandOne(seen, codec, layouts)));
  }

  Requirement both(String clause, String demand, Predicate<MediaCodecInfo> kind) {
    return new Requirement(
        clause,
        demand,
        kind,
        seen ->
            lab.codecs(kind)
                .forEach(
                    codec -> {
                      demandOne(seen, codec, PixelFormat.I420);
                      demandOne(seen, codec, PixelFormat.NV12);
                    }));
  }

  void demandOne(Evidence seen, MediaCodecInfo codec, PixelFormat... layouts) {
    Stream.of(layouts)
        .filter(
            pixels ->
                codec.types().stream()
                    .allMatch(type -> codec.capabilities(type).pixelFormats().contains(pixels)))
        .findFirst()
        .ifPresentOrElse(
            pixels -> StandardSamples.demand(lab, seen, codec, pixels),
            () ->
                seen.note(
                    Outcome.FAIL,
                    codec.name(),
                    "its pixel-formats lack "
                        + Stream.of(layouts)
                            .map(PixelFormat::label)
                            .collect(Collectors.joining(" or "))));
  }
}
