package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.ANY;
import static dev.cordon.conformance.clauses.CodecFilters.HARDWARE;
import static dev.cordon.conformance.clauses.CodecFilters.ofType;

import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.PixelFormat;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** 5.1.9: where codecs run, and whose code they are. */
record SecurityClauses(Lab lab, PlatformFindings gate) {
  private static final Predicate<MediaCodecInfo> SOFTWARE = MediaCodecInfo::isSoftwareOnly;
  private static final Predicate<MediaCodecInfo> CODEC_2 = PlatformFindings.named("c2.");

  List<Requirement> all() {
    return List.of(
        new Requirement(
            "5.1.9/C-1-1",
            "Codecs run behind the platform's protections, and none is switched off",
            ANY,
            seen ->
                lab.cordon()
                    .diagnose()
                    .forEach(
                        check -> seen.expect(check.passed(), "", check.detail(), check.detail()))),
        new Requirement(
            "5.1.9/C-SR-1",
            "Codec 2.0 is offered",
            CODEC_2,
            seen ->
                lab.codecs(CODEC_2).stream()
                    .limit(1)
                    .forEach(codec -> StandardSamples.demand(lab, seen, codec, PixelFormat.I420))),
        new Requirement(
            "5.1.9/C-2-1",
            "Android's OMX software codec stands behind each format",
            ANY,
            this::softwareStandsBehind),
        reserved("5.1.9/C-2-2", "OMX.google."),
        cutOff(
            "5.1.9/C-SR-2",
            "OMX software codecs run where no driver can be reached",
            PlatformFindings.named("OMX.").and(HARDWARE.negate())),
        new Requirement(
            "5.1.9/C-3-1",
            "Android's Codec 2.0 software codec stands behind each format",
            ANY,
            this::softwareStandsBehind),
        cutOff(
            "5.1.9/C-3-2",
            "Software codecs run in a process of narrow rights",
            CODEC_2.and(SOFTWARE.or(MediaCodecInfo::isBuiltIn))),
        reserved("5.1.9/C-3-3", "c2.android."));
  }

  private Requirement cutOff(String clause, String demand, Predicate<MediaCodecInfo> kind) {
    return new Requirement(
        clause,
        demand,
        kind,
        seen ->
            lab.codecs(kind)
                .forEach(codec -> lab.demand(seen, codec, "its worker", gate::isCutOff)));
  }

  private Requirement reserved(String clause, String prefix) {
    Predicate<MediaCodecInfo> kind = PlatformFindings.named(prefix);
    return new Requirement(
        clause,
        "Only Android's own code is named " + prefix + "*",
        ANY,
        seen -> {
          if (lab.codecs(kind).isEmpty()) {
            seen.note(
                Outcome.PASS,
                "",
                "none of " + lab.codecs(ANY).size() + " codecs has such a name or alias");
          }
          gate.noteFindings(seen, clause, kind);
        });
  }

  private void softwareStandsBehind(Evidence seen) {
    for (MediaCodecInfo codec : lab.codecs(ANY)) {
      for (String type : codec.types()) {
        String role = (codec.isEncoder() ? "encoder of " : "decoder of ") + type;
        lab.cordon().codecs().all().stream()
            .filter(
                ofType(type)
                    .and(SOFTWARE)
                    .and(other -> other.isAvailable() && other.isEncoder() == codec.isEncoder()))
            .max(Comparator.comparing(MediaCodecInfo::isBuiltIn))
            .ifPresentOrElse(
                software ->
                    seen.note(
                        Outcome.MIRRORED,
                        software.name(),
                        "is the software " + role + ", and is not Android's code"),
                () ->
                    seen.note(
                        Outcome.FAIL,
                        codec.name(),
                        "there is no software-only " + role + " to fall back on"));
      }
    }
  }
}
