package dev.cordon.internal.admission;

import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.RuleContext;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.store.TrialRecords;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.internal.catalog.store.TrialResultCache;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Tries the installed bundles that this release has not tried. One that another release has passed
 * keeps running whatever is found, and its listing warns.
 */
public final class Reviews {
  private final TrialResultCache records;
  private final Supplier<Installation> installation;
  private final Supplier<List<AdmittedBundle>> admitted;
  private final Trials trials;
  private final Runnable sync;
  private final ReentrantLock turn = new ReentrantLock();

  /** A store that can't be written keeps no record, and no trial should go round for ever. */
  private final Set<String> reviewed = new HashSet<>();

  public Reviews(
      TrialResultCache records,
      Supplier<Installation> installation,
      Supplier<List<AdmittedBundle>> admitted,
      Trials trials,
      Runnable sync) {
    this.records = records;
    this.installation = installation;
    this.admitted = admitted;
    this.trials = trials;
    this.sync = sync;
  }

  /** Runs the trials that had to wait for a device or a library. */
  public void tryUntried() {
    for (InstalledBundle bundle : installation.get().bundles()) {
      if (bundle.whyUnavailable().equals(Optional.of(BundleAvailability.UNTRIED))) {
        records.put(trialOf(bundle));
        sync.run();
      }
    }
  }

  /** Tries the bundles that run on the word of another release. */
  public void tryInherited() {
    turn.lock();
    try {
      for (AdmittedBundle member : admitted.get()) {
        installation
            .get()
            .bundle(member.name())
            .filter(bundle -> bundle.whyUnavailable().isEmpty() && !bundle.content().isLibrary())
            .filter(bundle -> reviewed.add(TrialRecords.keyOf(bundle)))
            .ifPresent(bundle -> review(bundle, member.jar()));
      }
    } finally {
      turn.unlock();
    }
  }

  private void review(InstalledBundle bundle, Path jar) {
    TrialRecords known = records.read();
    Optional<TrialResult> passed = known.inEffect(bundle).filter(TrialResult::hasPassed);
    if (known.current(bundle).isPresent() || passed.isEmpty()) {
      return;
    }
    try {
      TrialResult tried = trialOf(bundle);
      Findings findings = new Findings();
      findings.addAll(tried.findings());
      try {
        JarSignature.signersOf(jar);
      } catch (JarSignature.Unsound e) {
        findings.error(JarSignature.RULE, "", e.getMessage());
      }
      records.put(
          new TrialResult(tried.key(), findings.toList(), tried.measuredRates())
              .excusedBy(passed.get()));
      sync.run();
    } catch (MediaException e) {
      System.getLogger("dev.cordon")
          .log(
              Level.WARNING,
              PlainText.of(
                  bundle.content().symbolicName() + " was not tried again: " + e.getMessage()));
    }
  }

  private TrialResult trialOf(InstalledBundle bundle) {
    return trials.run(bundle.onTrial(bundle.devices()), false);
  }

  /** Returns why an installed vendor bundle would be refused today. */
  public List<String> objectionsTo(InstalledBundle bundle) {
    Findings findings = new Findings();
    // Whether its publisher may ship Android's codecs is a matter of trust, and not of these rules.
    Rules.check(
        bundle.content().descriptor(), RuleContext.of(bundle.content().headers(), true), findings);
    return Stream.concat(
            TrialResult.excused(findings.toList()).stream()
                .filter(finding -> finding.rule().equals(TrialResult.EXCUSED)),
            records.read().current(bundle).stream()
                .flatMap(result -> result.excusedFindings().stream()))
        .map(finding -> finding.codec().map(codec -> codec + ": ").orElse("") + finding.message())
        .toList();
  }
}
