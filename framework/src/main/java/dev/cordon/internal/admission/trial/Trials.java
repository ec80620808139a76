package dev.cordon.internal.admission.trial;

import dev.cordon.Finding;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.FrameRatesArePublished;
import dev.cordon.internal.catalog.descriptor.CodecDescription;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import dev.cordon.internal.catalog.store.TrialRecords;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.internal.codec.Backend;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.WorkerPolicy;
import java.util.ArrayList;
import java.util.List;

/** Runs the trials of one platform. */
public final class Trials {
  /** The rule under which what could not be tried is reported. */
  public static final String RULE = "cordon/trial";

  private final Backend platform;
  private final WorkerPolicy policy;

  public Trials(Backend platform, WorkerPolicy policy) {
    this.platform = platform;
    this.policy = policy;
  }

  /**
   * Tries each codec. Only a thorough trial tries the largest frames, and more than a hardware
   * codec's smallest figures.
   */
  public TrialResult run(InstalledBundle bundle, boolean thorough) {
    Findings findings = new Findings();
    List<MeasuredRate> measuredRates = new ArrayList<>();
    try (ReferenceCodecs reference = new ReferenceCodecs(platform, policy.confined());
        TrialWorkers workers = new TrialWorkers(platform, policy, bundle);
        TrialWorkers withoutDevices =
            new TrialWorkers(platform, policy, bundle.onTrial(List.of()))) {
      SpeedMeasurement measurement = new SpeedMeasurement(workers, reference);
      List<OwnClipsTrial.OwnClip> clips =
          new OwnClipsTrial(workers, bundle.content()).read(findings);
      for (InstalledCodec codec : workers.codecs()) {
        Findings own = new BehaviourTrial(workers, reference, clips, codec, thorough).run();
        if (own.toList().stream().anyMatch(finding -> finding.rule().equals(TrialResult.ABSENT))) {
          findings.addAll(own.toList());
          continue;
        }
        if (!own.hasError() && !bundle.devices().isEmpty() && !codec.isHardwareAccelerated()) {
          tryWithoutDevices(
              new BehaviourTrial(withoutDevices, reference, clips, codec, false), codec, own);
        }
        if (!own.hasError() && bundle.content().headers().measuresHere()) {
          measure(measurement, codec, measuredRates, own);
        } else if (!own.hasError()) {
          new SpeedTrial(measurement, thorough).run(codec, own);
        }
        findings.addAll(own.toList());
      }
    }
    return new TrialResult(TrialRecords.keyOf(bundle), findings.toList(), measuredRates);
  }

  /** 5.1.10/C-1-7: a codec that needs a device says so. */
  private void tryWithoutDevices(BehaviourTrial trial, InstalledCodec codec, Findings findings) {
    if (!policy.confined()) {
      findings.warning(
          RULE,
          codec.name(),
          "with confinement off, it could not be tried without its bundle's devices");
    } else if (trial.run().toList().stream()
        .anyMatch(
            finding ->
                finding.severity() == Finding.Severity.ERROR
                    || finding.rule().equals(TrialResult.ABSENT))) {
      findings.error(
          "5.1.10/C-1-7",
          codec.name(),
          "it works only while it can open its bundle's device, and doesn't say so; add <Attribute"
              + " name=\"hardware-accelerated\"/>");
    }
  }

  private static void measure(
      SpeedMeasurement measurement,
      InstalledCodec codec,
      List<MeasuredRate> measuredRates,
      Findings findings) {
    try {
      List<MeasuredRate> measured = measurement.measuredRates(codec);
      measuredRates.addAll(measured);
      for (String type : codec.types()) {
        if (measured.stream().noneMatch(measuredRate -> measuredRate.type().equals(type))
            && !FrameRatesArePublished.sizesFor(codec.capabilities(type)).isEmpty()) {
          findings.warning(
              RULE,
              codec.name(),
              "its speed for " + type + " was not measured, since Cordon has no such clips");
        }
      }
    } catch (MediaException e) {
      findings.error(
          FrameRatesArePublished.CLAUSE,
          codec.name(),
          "it failed while it was measured at a size that it declares ("
              + blame(e)
              + "); mend the codec, or narrow its size limit");
    }
  }

  /** Measures all that a codec must publish. */
  public List<MeasuredRate> measure(InstalledCodec codec) {
    try (ReferenceCodecs reference = new ReferenceCodecs(platform, policy.confined());
        TrialWorkers workers = new TrialWorkers(platform, policy, codec.bundle())) {
      return new SpeedMeasurement(workers, reference).measuredRates(codec);
    }
  }

  /** Returns the words of a failure that is the codec's. An interrupt is not, and is thrown on. */
  static String blame(MediaException failure) {
    rethrowInterrupt(failure);
    return failure.getMessage();
  }

  static void rethrowInterrupt(MediaException failure) {
    if (failure.kind() == MediaException.Kind.CANCELLED && Thread.currentThread().isInterrupted()) {
      throw failure;
    }
  }

  /** Returns whether a failure only says that this machine lacks what an optional codec needs. */
  static boolean isDecline(InstalledCodec codec, MediaException failure) {
    return failure.kind() == MediaException.Kind.UNSUPPORTED
        && codec.description().claims(CodecDescription.OPTIONAL);
  }
}
