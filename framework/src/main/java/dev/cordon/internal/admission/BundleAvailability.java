package dev.cordon.internal.admission;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.Settings;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.NamesAreOwned;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.Libraries;
import dev.cordon.internal.catalog.registry.SystemRequirements;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Certificates;
import dev.cordon.internal.catalog.store.Extra;
import dev.cordon.internal.catalog.store.TrialRecords;
import dev.cordon.internal.catalog.store.TrialResult;
import java.util.List;
import java.util.Optional;

/** Works out, from trust, trials and what this machine has, whether a bundle can be used now. */
public record BundleAvailability(Settings settings, List<Publisher> trusted, TrialRecords trials) {
  public static final String UNTRIED = "it has not had its trial on this machine yet";

  public InstalledBundle ofBuiltIn(CodecBundle bundle) {
    InstalledBundle plain =
        InstalledBundle.available(bundle, "", List.of())
            .lacking(SystemRequirements.of(bundle.headers(), List.of(), settings).lack());
    return trials.inEffect(plain).map(trial -> withResult(plain, trial)).orElse(plain);
  }

  /** Returns how some vendor bundles stand if they are all that is installed. */
  public List<InstalledBundle> of(List<AdmittedBundle> bundles) {
    return beforeTrials(bundles).stream().map(this::afterTrial).toList();
  }

  /** As {@link #of}, as if each had passed its trial. */
  List<InstalledBundle> beforeTrials(List<AdmittedBundle> bundles) {
    return Libraries.wire(bundles.stream().map(bundle -> alone(bundle, bundles)).toList());
  }

  private InstalledBundle alone(AdmittedBundle bundle, List<AdmittedBundle> among) {
    CodecBundle content = bundle.content();
    SystemRequirements needs =
        SystemRequirements.of(
            content.headers(),
            signerOf(bundle.admission()).map(Publisher::devices).orElse(List.of()),
            settings);
    return InstalledBundle.available(content, bundle.admission().publisher(), needs.devices())
        .lacking(
            distrust(bundle)
                // Before the trial, whose record serves the store's platforms on later Javas too.
                .or(() -> content.whyJavaIsTooOld(bundle.librariesAmong(among)))
                .or(() -> content.whyProcessorIsWrong(bundle.librariesAmong(among)))
                .or(needs::lack));
  }

  /** A library is tried in the workers of the bundles that import from it. */
  private InstalledBundle afterTrial(InstalledBundle bundle) {
    return bundle.content().isLibrary()
        ? bundle
        : trials
            .inEffect(bundle)
            .map(trial -> withResult(bundle, trial))
            .orElseGet(() -> bundle.lacking(Optional.of(UNTRIED)));
  }

  private static InstalledBundle withResult(InstalledBundle bundle, TrialResult trial) {
    return bundle
        .tried(trial.absentCodecs(), trial.measuredRates())
        .lacking(
            trial
                .failure()
                .map(
                    finding ->
                        "it failed its trial (" + finding + "); install it again to repeat that"));
  }

  Optional<Publisher> signerOf(Admission admission) {
    return admission.signers().stream()
        .flatMap(
            signer ->
                trusted.stream()
                    .filter(
                        publisher ->
                            publisher.certificates().stream()
                                .map(Certificates::fingerprint)
                                .anyMatch(signer::equals)))
        .findFirst()
        .or(() -> Extra.publisherOf(admission));
  }

  Optional<String> distrust(AdmittedBundle bundle) {
    Admission admission = bundle.admission();
    Optional<Publisher> signer = signerOf(admission);
    if (signer.isEmpty()) {
      Optional<String> revoked = Signer.whyRevoked(admission.signers(), trusted);
      if (revoked.isPresent()) {
        return revoked;
      }
      if (!admission.signers().isEmpty()) {
        return Optional.of(
            "its publisher, "
                + admission.publisher()
                + ", is no longer trusted; trust it again, or remove the bundle");
      }
      if (!settings.allowsUnsigned()) {
        return Optional.of(
            "no trusted publisher signed it; sign it, or for development use --allow-unsigned");
      }
    }
    Findings findings = new Findings();
    NamesAreOwned.check(bundle.content(), signer, trusted, findings);
    return findings.toList().stream().map(Finding::message).findFirst();
  }
}
