package dev.cordon.internal.boot;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.Settings;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.NamesAreOwned;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.MeasuredRate;
import dev.cordon.internal.catalog.registry.SystemRequirements;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Certificates;
import dev.cordon.internal.catalog.store.TrialResult;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out, from trust, trials and what this machine has, whether a bundle can be used now. */
record BundleAvailability(
    Settings settings, List<Publisher> trusted, Map<String, TrialResult> trials) {
  static final String UNTRIED = "it has not had its trial on this machine yet";

  InstalledBundle ofBuiltIn(CodecBundle bundle) {
    return new InstalledBundle(
        bundle,
        "",
        List.of(),
        SystemRequirements.of(bundle.headers(), List.of(), settings.libraryPath()).lack(),
        Map.of(),
        measuredRates(bundle));
  }

  /** The libraries are those of the bundle's own publisher. */
  InstalledBundle of(CodecBundle bundle, Admission admission, List<CodecBundle> libraries) {
    Optional<Publisher> signer =
        trusted.stream()
            .filter(
                publisher ->
                    publisher.certificates().stream()
                        .map(Certificates::fingerprint)
                        .anyMatch(admission.signer()::equals))
            .findFirst();
    SystemRequirements needs =
        SystemRequirements.of(
            bundle.headers(),
            signer.map(Publisher::devices).orElse(List.of()),
            settings.libraryPath());
    TrialResult trial = trials.get(bundle.digest());
    Optional<String> why =
        distrust(bundle, admission, signer)
            // Before the trial, whose record serves the store's platforms on later Javas too.
            .or(() -> bundle.whyJavaIsTooOld(libraries))
            .or(needs::lack)
            .or(
                () ->
                    trial == null
                        ? Optional.of(UNTRIED)
                        : trial
                            .failure()
                            .map(
                                finding ->
                                    "it failed its trial ("
                                        + finding
                                        + "); install it again to repeat that"));
    return new InstalledBundle(
        bundle,
        admission.publisher(),
        needs.devices(),
        why,
        trial == null ? Map.of() : trial.absentCodecs(),
        measuredRates(bundle));
  }

  private Optional<String> distrust(
      CodecBundle bundle, Admission admission, Optional<Publisher> signer) {
    if (signer.isEmpty() && !admission.signer().isEmpty()) {
      return Optional.of(
          "its publisher, "
              + admission.publisher()
              + ", is no longer trusted; trust it again, or remove the bundle");
    }
    if (signer.isEmpty() && !settings.allowsUnsigned()) {
      return Optional.of(
          "no trusted publisher signed it; sign it, or for development use --allow-unsigned");
    }
    Findings findings = new Findings();
    NamesAreOwned.check(bundle, signer, trusted, findings);
    return findings.toList().stream().map(Finding::message).findFirst();
  }

  private List<MeasuredRate> measuredRates(CodecBundle bundle) {
    TrialResult trial = trials.get(bundle.digest());
    return trial == null ? List.of() : trial.measuredRates();
  }
}
