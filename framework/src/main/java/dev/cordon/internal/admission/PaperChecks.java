package dev.cordon.internal.admission;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.Settings;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.NamesAreFree;
import dev.cordon.internal.admission.rules.NamesAreOwned;
import dev.cordon.internal.admission.rules.RuleContext;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.admission.rules.SoftwareFallbackExists;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Certificates;
import dev.cordon.internal.catalog.store.TrialResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The checks of a jar's signature and description, which run none of its code.
 *
 * @param vouched the publisher of a jar that came with Cordon, and so needs no signature
 */
record PaperChecks(Settings settings, List<Publisher> trusted, Optional<Publisher> vouched) {
  static final String BUNDLE_RULE = "cordon/bundle";

  /**
   * Returns who has signed a jar.
   *
   * @param others what is to be installed beside it
   * @param isRunning whether the same content was admitted before, perhaps by milder rules
   */
  Admission check(
      CodecBundle bundle, Path jar, Installation others, boolean isRunning, Findings findings) {
    Optional<Signer> signer =
        vouched.isPresent()
            ? Optional.empty()
            : Signer.of(jar, trusted, settings.allowsUnsigned(), findings);
    Optional<Publisher> publisher = vouched.or(() -> signer.map(Signer::publisher));
    // Of a jar whose signer is in doubt, it says nothing that its names are another's.
    if (!findings.hasError()) {
      NamesAreOwned.check(bundle, publisher, trusted, findings);
    }
    if (bundle.descriptor().codecs().isEmpty()
        && bundle.headers().containers().isEmpty()
        && !bundle.isLibrary()) {
      findings.error(BUNDLE_RULE, "", "it declares no codec; describe them in " + Descriptor.ENTRY);
    }
    List<Finding> described = ofDescription(bundle, publisher);
    findings.addAll(isRunning ? TrialResult.excused(described) : described);
    NamesAreFree.check(bundle, others, findings);
    SoftwareFallbackExists.check(bundle, others, findings);
    return new Admission(
        bundle.symbolicName(),
        bundle.headers().version(),
        bundle.digest(),
        publisher.map(Publisher::name).orElse(""),
        signer.stream()
            .flatMap(found -> found.certificates().stream())
            .map(Certificates::fingerprint)
            .toList());
  }

  private static List<Finding> ofDescription(CodecBundle bundle, Optional<Publisher> publisher) {
    Findings findings = new Findings();
    Rules.check(
        bundle.descriptor(),
        RuleContext.of(bundle.headers(), publisher.filter(Publisher::shipsAospCode).isPresent()),
        findings);
    return findings.toList();
  }
}
