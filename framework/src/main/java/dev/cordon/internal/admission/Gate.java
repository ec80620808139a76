package dev.cordon.internal.admission;

import static java.util.Objects.requireNonNull;

import dev.cordon.Finding;
import dev.cordon.Settings;
import dev.cordon.TrustStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.NamesAreFree;
import dev.cordon.internal.admission.rules.RuleContext;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.internal.catalog.store.TrialResultCache;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Decides whether the vendor bundles may change. None of a bundle's code runs before its signature
 * and its description have passed.
 */
public final class Gate {
  /** The rule under which a jar is refused only for the sake of another. */
  public static final String TOGETHER = "cordon/together";

  private static final InstallTarget NOWHERE =
      new InstallTarget() {
        @Override
        public List<Finding> objections(Admission admission, boolean signedAnew) {
          return List.of();
        }

        @Override
        public void accept(Map<Admission, Path> jars) {}
      };

  private enum Depth {
    PAPER,
    TRIAL,
    EVERY_SPEED
  }

  private final Settings settings;
  private final VendorFiles files;
  private final TrustStore trust;
  private final TrialResultCache records;
  private final Supplier<Installation> installation;
  private final Supplier<List<AdmittedBundle>> admitted;
  private final Trials trials;

  /** Unlike the installation, {@code admitted} has the bundles that a container has stopped. */
  public Gate(
      Settings settings,
      VendorFiles files,
      TrustStore trust,
      TrialResultCache records,
      Supplier<Installation> installation,
      Supplier<List<AdmittedBundle>> admitted,
      Trials trials) {
    this.settings = settings;
    this.files = files;
    this.trust = trust;
    this.records = records;
    this.installation = installation;
    this.admitted = admitted;
    this.trials = trials;
  }

  /**
   * Gives jars to their place if all pass, and returns a verdict for each. A trial that the same
   * jars have passed here before is not run again.
   */
  public List<Verdict> admit(List<Path> jars, InstallTarget target) {
    return examine(jars, target, Depth.TRIAL);
  }

  /** Tries a jar in full, and keeps nothing. */
  public Verdict verify(Path jar) {
    return examine(List.of(jar), NOWHERE, Depth.EVERY_SPEED).getFirst();
  }

  /** Checks a jar's signature and description, and runs none of its code. */
  public Verdict checkOnPaper(Path jar) {
    return examine(List.of(jar), NOWHERE, Depth.PAPER).getFirst();
  }

  /**
   * As {@link #verify(Path)}, for a bundle whose signature has passed, or that came with Cordon.
   */
  public Verdict verify(InstalledBundle bundle) {
    Findings findings = new Findings();
    CodecBundle content = bundle.content();
    Rules.check(
        content.descriptor(), RuleContext.of(content.headers(), !content.builtIn()), findings);
    bundle
        .whyUnavailable()
        .ifPresentOrElse(
            why -> WiringTrial.notTried("it", why, findings),
            () -> findings.addAll(trials.run(bundle.onTrial(bundle.devices()), true).findings()));
    return findings.toVerdict(content.symbolicName(), content.version());
  }

  /** Throws unless someone, trusted or not, has signed the whole of a jar, or nobody needs to. */
  public void demandSignature(Path jar) {
    try {
      if (JarSignature.signersOf(jar).isEmpty() && !settings.allowsUnsigned()) {
        throw MediaException.malformed(
            "it is not signed; sign it with 'cordon bundle sign', or move it away");
      }
    } catch (JarSignature.Unsound e) {
      throw new MediaException(MediaException.Kind.MALFORMED, e.getMessage(), e);
    }
  }

  /** Throws unless stored versions can take the places of the active ones. */
  public void demandRollback(List<AdmittedBundle> earlier) {
    BundleAvailability availability = availability();
    Map<String, Findings> findings = new LinkedHashMap<>();
    Installation others =
        installationWithout(earlier.stream().map(AdmittedBundle::content).toList());
    for (AdmittedBundle bundle : earlier) {
      Findings own = new Findings();
      availability.distrust(bundle).ifPresent(why -> own.error(JarSignature.RULE, "", why));
      NamesAreFree.check(bundle.content(), others, own);
      findings.put(bundle.name(), own);
    }
    if (!hasError(findings.values())) {
      tryOut(Change.bringing(Change.Kind.ROLLBACK, admitted.get(), earlier, Set.of()), findings);
    }
    for (AdmittedBundle bundle : earlier) {
      demand(
          requireNonNull(findings.get(bundle.name())),
          bundle.name() + ": it can't go back to " + bundle.admission().version());
    }
  }

  /** Throws if another bundle can't do without this one. */
  public void demandRemoval(String name) {
    Findings findings = new Findings();
    tryOut(Change.removing(admitted.get(), name), Map.of(name, findings));
    demand(findings, name + ": it can't be removed");
  }

  private static void demand(Findings findings, String refusal) {
    if (findings.hasError()) {
      throw MediaException.unsupported(
          findings.toList().stream()
              .filter(finding -> finding.severity() == Finding.Severity.ERROR)
              .map(
                  finding ->
                      finding.codec().map(codec -> codec + ": ").orElse("") + finding.message())
              .collect(Collectors.joining(". ", refusal + ": ", "")));
    }
  }

  private List<Verdict> examine(List<Path> jars, InstallTarget target, Depth depth) {
    List<Offer> offers = new ArrayList<>();
    try {
      jars.forEach(jar -> offers.add(Offer.of(jar, files)));
      judge(offers, target, depth);
      if (offers.stream().anyMatch(offer -> offer.findings().hasError())) {
        offers.stream()
            .map(Offer::findings)
            .filter(findings -> !findings.hasError())
            .forEach(
                findings ->
                    findings.error(
                        TOGETHER,
                        "",
                        "it was to be installed together with a jar that is refused"));
      }
      return offers.stream().map(Offer::verdict).toList();
    } finally {
      offers.forEach(Offer::close);
    }
  }

  private void judge(List<Offer> offers, InstallTarget target, Depth depth) {
    PaperChecks paper = new PaperChecks(settings, trust.list(), target.vouchedPublisher());
    List<AdmittedBundle> before = admitted.get();
    Installation others =
        installationWithout(offers.stream().flatMap(offer -> offer.bundle().stream()).toList());
    List<AdmittedBundle> coming = new ArrayList<>();
    Set<String> signedAnew = new HashSet<>();
    Map<String, Findings> findings = new HashMap<>();
    for (Offer offer : offers.stream().filter(offer -> offer.bundle().isPresent()).toList()) {
      CodecBundle bundle = offer.bundle().orElseThrow();
      if (findings.put(bundle.symbolicName(), offer.findings()) != null) {
        offer
            .findings()
            .error("cordon/name", "", "another of the jars is this bundle too; choose one");
      }
      // A vendor who verifies a jar wants to know what a new install would make of it.
      boolean isRunning = depth != Depth.EVERY_SPEED && isRunning(bundle, before);
      Admission admission =
          paper.check(bundle, offer.copy().path(), others, isRunning, offer.findings());
      offer.findings().addAll(target.objections(admission, isRunning));
      coming.add(new AdmittedBundle(bundle, admission, offer.copy().path()));
      others = others.with(InstalledBundle.available(bundle, "", List.of()), settings.isConfined());
      if (isRunning) {
        signedAnew.add(bundle.symbolicName());
      }
    }
    List<Findings> all = offers.stream().map(Offer::findings).toList();
    if (depth != Depth.PAPER && !hasError(all)) {
      Change.Kind kind = depth == Depth.TRIAL ? Change.Kind.INSTALL : Change.Kind.VERIFY;
      tryOut(Change.bringing(kind, before, coming, signedAnew), findings);
    }
    if (!hasError(all)) {
      Map<Admission, Path> jars = new LinkedHashMap<>();
      coming.forEach(bundle -> jars.put(bundle.admission(), bundle.jar()));
      target.accept(jars);
    }
  }

  private static boolean isRunning(CodecBundle bundle, List<AdmittedBundle> among) {
    try {
      for (AdmittedBundle other : among) {
        if (other.name().equals(bundle.symbolicName())) {
          return SameContent.test(bundle, other.content());
        }
      }
      return false;
    } catch (IOException e) {
      throw MediaException.io(bundle.folder().toString(), e);
    }
  }

  private Installation installationWithout(List<CodecBundle> replaced) {
    List<String> names = replaced.stream().map(CodecBundle::symbolicName).toList();
    return Installation.of(
        installation.get().bundles().stream()
            .filter(
                other ->
                    other.content().builtIn() || !names.contains(other.content().symbolicName()))
            .toList(),
        settings.isConfined());
  }

  private void tryOut(Change change, Map<String, Findings> findings) {
    List<TrialResult> results =
        new WiringTrial(change, availability(), installation.get().builtIn(), trials, findings)
            .run();
    // Before the change itself, so that no platform sees a bundle without its record.
    if (change.kind() != Change.Kind.VERIFY && !hasError(findings.values())) {
      results.forEach(records::put);
    }
  }

  private BundleAvailability availability() {
    return new BundleAvailability(settings, trust.list(), records.read());
  }

  private static boolean hasError(Collection<Findings> findings) {
    return findings.stream().anyMatch(Findings::hasError);
  }
}
