package dev.cordon.internal.admission;

import static java.util.Objects.requireNonNull;

import dev.cordon.Finding;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.IoctlsAreStated;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.resolve.WorkerResolver;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.media.MediaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Resolves and tries every bundle whose worker a change touches, before anything is changed. */
final class WiringTrial {
  static final String RULE = "cordon/wiring";
  private static final String JAVA_RULE = "cordon/java";
  private static final String PROCESSOR_RULE = "cordon/processor";

  private final Change change;
  private final BundleAvailability availability;
  private final List<CodecBundle> builtIn;
  private final Trials trials;
  private final Map<String, InstalledBundle> before;
  private final Map<String, InstalledBundle> after;
  private final Map<String, Findings> findings;
  private final List<TrialResult> results = new ArrayList<>();

  /** What is found goes to {@code findings}, under the name of the subject that causes it. */
  WiringTrial(
      Change change,
      BundleAvailability availability,
      List<CodecBundle> builtIn,
      Trials trials,
      Map<String, Findings> findings) {
    this.change = change;
    this.availability = availability;
    this.builtIn = builtIn;
    this.trials = trials;
    this.findings = findings;
    this.before = byName(availability.beforeTrials(change.before()));
    this.after = byName(availability.beforeTrials(change.after()));
  }

  private static Map<String, InstalledBundle> byName(List<InstalledBundle> bundles) {
    return bundles.stream()
        .collect(Collectors.toMap(bundle -> bundle.content().symbolicName(), bundle -> bundle));
  }

  /** Returns the results that are new. They are worth keeping only if the change is made. */
  List<TrialResult> run() {
    List<AdmittedBundle> touched =
        change.after().stream().filter(bundle -> !change.touching(bundle).isEmpty()).toList();
    if (touched.isEmpty()) {
      return List.of();
    }
    WorkerResolver resolver = new WorkerResolver(builtIn);
    List<AdmittedBundle> resolved =
        touched.stream().filter(bundle -> resolves(bundle, resolver)).toList();
    if (findings.values().stream().noneMatch(Findings::hasError)) {
      resolved.forEach(this::tryOut);
    }
    return results;
  }

  private boolean resolves(AdmittedBundle bundle, WorkerResolver resolver) {
    if (isSubject(bundle)) {
      IoctlsAreStated.check(
          bundle.content().headers(),
          requireNonNull(after.get(bundle.name())).devices(),
          findingsOf(bundle));
      Optional<String> tooOld =
          bundle.content().whyJavaIsTooOld(bundle.librariesAmong(change.after()));
      if (tooOld.isPresent()) {
        findingsOf(bundle).error(JAVA_RULE, "", tooOld.get());
        return false;
      }
      Optional<String> foreign =
          bundle.content().whyProcessorIsWrong(bundle.librariesAmong(change.after()));
      if (foreign.isPresent()) {
        findingsOf(bundle).error(PROCESSOR_RULE, "", foreign.get());
        return false;
      }
    }
    try {
      Optional<String> missing = missingImport(bundle, change.after(), resolver);
      if (missing.isPresent() && isSubject(bundle)) {
        findingsOf(bundle)
            .error(
                RULE,
                "",
                "it needs "
                    + missing.get()
                    + ", which neither Cordon nor an installed library of its publisher exports;"
                    + " name that library in the same command, with --together");
      } else if (missing.isPresent()
          && missingImport(bundle, change.before(), resolver).isEmpty()) {
        reportBreak(bundle, "", "it needs " + missing.get());
      }
      return missing.isEmpty();
    } catch (MediaException unsoundManifest) {
      findingsOf(bundle).error(PaperChecks.BUNDLE_RULE, "", unsoundManifest.getMessage());
      return false;
    }
  }

  private static Optional<String> missingImport(
      AdmittedBundle bundle, List<AdmittedBundle> among, WorkerResolver resolver) {
    return resolver.missingImport(bundle.content(), Change.librariesOf(bundle, among));
  }

  private void tryOut(AdmittedBundle bundle) {
    InstalledBundle next = requireNonNull(after.get(bundle.name()));
    Optional<InstalledBundle> running = Optional.ofNullable(before.get(bundle.name()));
    boolean wasAvailable = running.filter(old -> old.whyUnavailable().isEmpty()).isPresent();
    Optional<String> lack = next.whyUnavailable();
    if (lack.isPresent()) {
      if (wasAvailable && !isSubject(bundle)) {
        reportBreak(bundle, "", lack.get());
      } else {
        notTried(isSubject(bundle) ? "it" : bundle.name(), lack.get(), findingsOf(bundle));
      }
    } else if (!next.content().isLibrary()) {
      Optional<TrialResult> passed =
          running.flatMap(availability.trials()::inEffect).filter(TrialResult::hasPassed);
      TrialResult result = resultOf(next, excuseOf(bundle, next, passed));
      if (isSubject(bundle)) {
        findingsOf(bundle).addAll(result.findings());
      } else if (passed.isPresent()) {
        reportLosses(bundle, passed.get(), result);
      }
    }
  }

  /**
   * Returns the pass of the very same code, which still counts if the rules have grown stricter.
   */
  private Optional<TrialResult> excuseOf(
      AdmittedBundle bundle, InstalledBundle next, Optional<TrialResult> passed) {
    if (change.kind() == Change.Kind.ROLLBACK) {
      return availability.trials().ofTheSameJars(next).filter(TrialResult::hasPassed);
    }
    boolean isSameCode =
        Stream.concat(
                change.touching(bundle).stream(),
                next.libraries().stream().map(CodecBundle::symbolicName))
            .filter(change.subjects()::contains)
            .allMatch(change.signedAnew()::contains);
    return passed.filter(unused -> isSameCode);
  }

  private TrialResult resultOf(InstalledBundle bundle, Optional<TrialResult> excuse) {
    boolean thorough = change.kind() == Change.Kind.VERIFY;
    Optional<TrialResult> known =
        availability
            .trials()
            .current(bundle)
            .filter(result -> !thorough && result.hasPassed() && result.absentCodecs().isEmpty())
            .filter(result -> excuse.isPresent() || result.excusedFindings().isEmpty());
    if (known.isPresent()) {
      return known.get();
    }
    TrialResult found = trials.run(bundle, thorough);
    results.add(excuse.map(found::excusedBy).orElse(found));
    return results.getLast();
  }

  private void reportLosses(AdmittedBundle bundle, TrialResult passed, TrialResult result) {
    for (Finding finding : result.findings()) {
      String codec = finding.codec().orElse("");
      boolean declinesNow =
          finding.rule().equals(TrialResult.ABSENT) && !passed.absentCodecs().containsKey(codec);
      if (finding.severity() == Finding.Severity.ERROR || declinesNow) {
        reportBreak(bundle, codec, finding.rule() + ": " + finding.message().split("; ", 2)[0]);
      }
    }
  }

  private void reportBreak(AdmittedBundle bundle, String codec, String how) {
    findingsOf(bundle)
        .error(
            RULE,
            codec,
            bundle.admission()
                + " would break ("
                + how
                + "); remove that bundle first"
                + (change.kind() == Change.Kind.REMOVAL
                    ? ""
                    : ", or change both in one command, with --together"));
  }

  static void notTried(String subject, String why, Findings findings) {
    findings.warning(
        Trials.RULE, "", subject + " is unavailable here, and is tried when that changes: " + why);
  }

  private boolean isSubject(AdmittedBundle bundle) {
    return change.subjects().contains(bundle.name());
  }

  private Findings findingsOf(AdmittedBundle bundle) {
    return requireNonNull(findings.get(change.touching(bundle).getFirst()));
  }
}
