package dev.cordon.conformance.clauses;

import dev.cordon.Activity;
import dev.cordon.Finding;
import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Sandbox;
import dev.cordon.Verdict;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.Sample;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.WrongOutputException;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What the platform says of codecs: the gate's findings on vendors' bundles, and each codec's
 * worker.
 */
final class PlatformFindings {
  private final Lab lab;
  private final Map<String, Verdict> verdicts = new HashMap<>();
  private final Map<String, Activity.Worker> workers = new HashMap<>();

  PlatformFindings(Lab lab) {
    this.lab = lab;
  }

  /**
   * Puts the vendors' bundles through the whole gate again, and notes its errors under a clause.
   */
  void noteFindings(Evidence seen, String clause, Predicate<MediaCodecInfo> kind) {
    for (MediaCodecInfo codec : lab.codecs(kind.and(other -> !other.isBuiltIn()))) {
      List<Finding> errors =
          verdicts
              .computeIfAbsent(codec.bundleName(), lab.cordon().bundles()::verifyInstalled)
              .findings()
              .stream()
              .filter(
                  finding ->
                      finding.rule().equals(clause) && finding.severity() == Finding.Severity.ERROR)
              .filter(finding -> finding.codec().orElse(codec.name()).equals(codec.name()))
              .toList();
      errors.forEach(finding -> seen.note(Outcome.FAIL, codec.name(), finding.message()));
      if (errors.isEmpty()) {
        seen.note(Outcome.PASS, codec.name(), "the gate, run again, finds no breach");
      }
    }
  }

  /**
   * Creates a codec, and returns the worker that it got. A decoder may demand a header that the
   * suite lacks; then another codec of its bundle, which shares its worker, is created.
   */
  Activity.Worker workerOf(MediaCodecInfo codec) {
    return workers.computeIfAbsent(
        codec.name(),
        unused ->
            Stream.concat(
                    Stream.of(codec),
                    lab.cordon().codecs().all().stream()
                        .filter(other -> other.bundleName().equals(codec.bundleName())))
                .flatMap(candidate -> create(candidate).stream())
                .findFirst()
                .orElseThrow(
                    () -> new WrongOutputException("it can't be created without a header")));
  }

  /** Returns nothing for a decoder that the suite has no stream for, and that demands a header. */
  @SuppressWarnings("try") // A resource is only there to be closed.
  private Optional<Activity.Worker> create(MediaCodecInfo codec) {
    String type = codec.types().getFirst();
    Optional<Sample> sample =
        codec.isEncoder() ? Optional.empty() : StandardSamples.forDecoder(lab, codec, type);
    MediaFormat format =
        sample.map(Sample::format).orElseGet(() -> StandardSamples.forEncoder(codec, type));
    try (Sandbox sandbox = lab.cordon().openSandbox();
        MediaCodec<?, ?> unused =
            codec.isEncoder()
                ? sandbox.createEncoder(format, Lab.choose(codec))
                : sandbox.createDecoder(format, Lab.choose(codec))) {
      return Optional.of(
          lab.cordon().activity().getFirst().workers().stream()
              .filter(worker -> sandbox.workerPids().contains(worker.pid()))
              .findFirst()
              .orElseThrow(() -> new WrongOutputException("it has no worker")));
    } catch (MediaException e) {
      if (codec.isEncoder() || sample.isPresent() || e.kind() != MediaException.Kind.MALFORMED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Throws unless a codec's worker is confined and can open no device. */
  String isCutOff(MediaCodecInfo codec) {
    Activity.Worker worker = workerOf(codec);
    WrongOutputException.unless(
        worker.isConfined(), "its worker is not confined; unset CORDON_CONFINEMENT");
    WrongOutputException.unless(
        worker.devices().isEmpty(), "its worker may open " + worker.devices());
    return "it is confined, and may open no device";
  }

  static Predicate<MediaCodecInfo> named(String prefix) {
    return codec ->
        namesOf(codec).anyMatch(name -> name.regionMatches(true, 0, prefix, 0, prefix.length()));
  }

  static Stream<String> namesOf(MediaCodecInfo codec) {
    return Stream.concat(Stream.of(codec.name()), codec.aliases().stream());
  }
}
