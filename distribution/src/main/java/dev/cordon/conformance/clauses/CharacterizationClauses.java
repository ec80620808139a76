package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.ANY;
import static dev.cordon.conformance.clauses.CodecFilters.HARDWARE;
import static dev.cordon.conformance.clauses.CodecFilters.VIDEO;
import static dev.cordon.media.MediaTypes.VIDEO_H263;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG2;
import static dev.cordon.media.MediaTypes.VIDEO_MPEG4;
import static dev.cordon.media.MediaTypes.VIDEO_VP8;
import static dev.cordon.media.MediaTypes.VIDEO_VP9;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.PerformancePoint;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * 5.1.10: what codecs say of themselves. Each rule is tried from outside, and by the gate for a
 * vendor's bundle.
 */
record CharacterizationClauses(Lab lab, PlatformFindings gate) {
  private static final Predicate<MediaCodecInfo> RESERVED =
      PlatformFindings.named("OMX.google.").or(PlatformFindings.named("c2.android."));

  List<Requirement> all() {
    return List.of(
        each(
            "5.1.10/C-1-1",
            "Each codec's characterization is true",
            ANY,
            codec -> {
              WrongOutputException.unless(
                  !(codec.isSoftwareOnly() && codec.isHardwareAccelerated()),
                  "it claims both software-only and hardware");
              WrongOutputException.unless(
                  gate.workerOf(codec).bundle().isEmpty() == codec.isBuiltIn(),
                  "it runs in another kind of worker than it says");
              return "they agree, and its bundle runs in the kind of worker that it says";
            }),
        each(
            "5.1.10/C-1-2",
            "An OMX. name is well formed, and belongs to an OpenMAX IL codec",
            PlatformFindings.named("OMX."),
            codec -> wellFormed(codec, "OMX")),
        each(
            "5.1.10/C-1-3",
            "A c2. name is well formed, and belongs to a component of the SPI",
            PlatformFindings.named("c2."),
            codec -> wellFormed(codec, "c2")),
        each(
            "5.1.10/C-1-4",
            "A codec with one of Android's own names claims neither vendor nor hardware",
            RESERVED,
            codec -> {
              WrongOutputException.unless(
                  !codec.isVendor() && !codec.isHardwareAccelerated(), "it claims one of them");
              return "it claims neither";
            }),
        each(
            "5.1.10/C-1-5",
            "A codec whose process can reach a driver doesn't claim software-only",
            ANY,
            codec ->
                codec.isSoftwareOnly() ? gate.isCutOff(codec) : "it doesn't claim software-only"),
        each(
            "5.1.10/C-1-6",
            "All code that is not Android's claims vendor",
            RESERVED.negate(),
            codec -> {
              WrongOutputException.unless(codec.isVendor(), "it doesn't claim vendor");
              return "it claims vendor";
            }),
        each(
            "5.1.10/C-1-7",
            "A codec that uses hardware says so",
            ANY,
            codec -> {
              if (codec.isHardwareAccelerated()) {
                return "it claims hardware";
              }
              // The gate takes the devices away, which no application can.
              return gate.workerOf(codec).devices().isEmpty()
                  ? gate.isCutOff(codec)
                  : "it has devices, so the gate tries it without them";
            }),
        new Requirement(
            "5.1.10/C-1-8",
            "No name misleads: each codec does what its name and types say",
            ANY,
            seen -> {
              lab.codecs(ANY)
                  .forEach(
                      codec -> {
                        lab.demand(
                            seen, codec, "its name", CharacterizationClauses::namesItsDirection);
                        StandardSamples.demand(lab, seen, codec, PixelFormat.I420);
                      });
              gate.noteFindings(seen, "5.1.10/C-1-8", ANY);
            }),
        each(
            "5.1.10/C-2-1",
            "A video codec publishes its frame rate at each of the table's sizes that it takes",
            VIDEO,
            codec -> forVideoTypes(codec, type -> publishedRates(codec, type))),
        each(
            "5.1.10/C-2-2",
            "A hardware video codec lists its standard performance points",
            VIDEO.and(HARDWARE),
            codec ->
                forVideoTypes(
                    codec, type -> standardPoints(codec.capabilities(type).performancePoints()))),
        new Requirement(
            "5.1.10/SHOULD",
            "It adds extended points where it sustains other loads",
            VIDEO.and(HARDWARE),
            this::extendedPoints));
  }

  private Requirement each(
      String clause, String demand, Predicate<MediaCodecInfo> kind, Lab.Trial trial) {
    return new Requirement(
        clause,
        demand,
        kind,
        seen -> {
          lab.codecs(kind).forEach(codec -> lab.demand(seen, codec, "its claims", trial));
          gate.noteFindings(seen, clause, kind);
        });
  }

  private static String wellFormed(MediaCodecInfo codec, String prefix) {
    PlatformFindings.namesOf(codec)
        .filter(name -> name.regionMatches(true, 0, prefix + ".", 0, prefix.length() + 1))
        .forEach(
            name ->
                WrongOutputException.unless(
                    name.matches(prefix + "(\\.[\\w-]+){2,}"),
                    "'" + name + "' is not " + prefix + ".<vendor>.<more>"));
    return "its names are well formed";
  }

  private static String namesItsDirection(MediaCodecInfo codec) {
    String other = codec.isEncoder() ? "dec" : "enc";
    WrongOutputException.unless(
        PlatformFindings.namesOf(codec)
            .noneMatch(
                name -> name.matches("(?i)[^.]+\\.[^.]+.*[._-]" + other + "(oder)?([._-].*)?")),
        "it names the wrong direction");
    return "it names no wrong direction";
  }

  private static String forVideoTypes(MediaCodecInfo codec, UnaryOperator<String> check) {
    return codec.types().stream()
        .filter(type -> type.startsWith("video/"))
        .map(check)
        .collect(Collectors.joining("; "));
  }

  private static String publishedRates(MediaCodecInfo codec, String type) {
    String sizes =
        switch (type) {
          case VIDEO_H263 -> "176x144 352x288 704x576 1408x1152 1920x1080";
          case VIDEO_MPEG2 -> "176x144 352x288 720x480 1280x720 1920x1080";
          case VIDEO_MPEG4 ->
              codec.isEncoder() ? "176x144 352x288 640x480 1280x720" : "176x144 720x480 1280x720";
          case VIDEO_VP8 -> "320x180 640x360 1280x720 1920x1080";
          case VIDEO_VP9 -> "320x180 640x360 1280x720 1920x1080 3840x2160";
          case VIDEO_HEVC -> "320x240 720x480 1280x720 1920x1080 3840x2160";
          default -> "320x240 720x480 1280x720 1920x1080";
        };
    CodecCapabilities can = codec.capabilities(type);
    for (String size : sizes.split(" ", -1)) {
      String[] sides = size.split("x", -1);
      WrongOutputException.unless(
          can.measuredFrameRates().containsKey(size)
              || can.whyUnsupported(
                      MediaFormat.video(
                          type, Integer.parseInt(sides[0]), Integer.parseInt(sides[1])))
                  .isPresent(),
          "it publishes no rate for " + type + " at " + size);
    }
    return "it publishes " + can.measuredFrameRates();
  }

  private static String standardPoints(List<PerformancePoint> points) {
    WrongOutputException.unless(!points.isEmpty(), "it lists no point");
    return "it lists " + points;
  }

  /** A published rate that is twice what its points promise shows a load that they leave out. */
  private void extendedPoints(Evidence seen) {
    for (MediaCodecInfo codec : lab.codecs(VIDEO.and(HARDWARE))) {
      lab.demand(
          seen,
          codec,
          "its points",
          unused ->
              forVideoTypes(
                  codec,
                  type -> {
                    CodecCapabilities can = codec.capabilities(type);
                    for (PerformancePoint point : can.performancePoints()) {
                      int publishedFps =
                          can.achievableFrameRates(point.width(), point.height())
                              .map(CodecCapabilities.Range::lower)
                              .orElse(0);
                      PerformancePoint half =
                          PerformancePoint.of(
                              point.width(), point.height(), Math.max(1, publishedFps / 2));
                      WrongOutputException.unless(
                          can.performancePoints().stream().anyMatch(listed -> listed.covers(half)),
                          "it publishes "
                              + publishedFps
                              + " frames a second, and no point covers "
                              + half);
                    }
                    return "they cover at least half of the rates that it publishes";
                  }));
    }
  }
}
