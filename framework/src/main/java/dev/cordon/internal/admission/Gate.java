package dev.cordon.internal.admission;

import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.Settings;
import dev.cordon.TrustStore;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.NamesAreFree;
import dev.cordon.internal.admission.rules.NamesAreOwned;
import dev.cordon.internal.admission.rules.RuleContext;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.admission.rules.SoftwareFallbackExists;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.descriptor.Descriptor;
import dev.cordon.internal.catalog.descriptor.DescriptorException;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.SystemRequirements;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.Certificates;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.internal.catalog.store.TrialResultCache;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Decides whether a bundle may run. None of its code runs before its signature and its description
 * have passed.
 */
public final class Gate {
  private static final String BUNDLE_RULE = "cordon/bundle";
  private static final String JAVA_RULE = "cordon/java";

  private static final InstallTarget NOWHERE =
      new InstallTarget() {
        @Override
        public List<Finding> objections(Admission admission) {
          return List.of();
        }

        @Override
        public List<Finding> accept(Admission admission, Path jar) {
          return List.of();
        }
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
  private final Trials trials;

  public Gate(
      Settings settings,
      VendorFiles files,
      TrustStore trust,
      TrialResultCache records,
      Supplier<Installation> installation,
      Trials trials) {
    this.settings = settings;
    this.files = files;
    this.trust = trust;
    this.records = records;
    this.installation = installation;
    this.trials = trials;
  }

  /**
   * Gives a jar to its place if it passes. A trial that it has passed here before is not run again.
   */
  public Verdict admit(Path jar, InstallTarget target) {
    return examine(jar, target, Depth.TRIAL);
  }

  /** Tries a jar in full, and keeps nothing. */
  public Verdict verify(Path jar) {
    return examine(jar, NOWHERE, Depth.EVERY_SPEED);
  }

  /** Throws unless someone, trusted or not, has signed the whole of a jar, or nobody needs to. */
  public void demandSignature(Path jar) throws IOException {
    try {
      if (JarSignature.signersOf(jar).isEmpty() && !settings.allowsUnsigned()) {
        throw MediaException.malformed(
            "it is not signed; sign it with 'cordon bundle sign', or move it away");
      }
    } catch (SecurityException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          "it was changed after it was signed (" + e.getMessage() + "); sign it again",
          e);
    }
  }

  /** Checks a jar's signature and description, and runs none of its code. */
  public Verdict checkOnPaper(Path jar) {
    return examine(jar, NOWHERE, Depth.PAPER);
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
            why -> notTried(why, findings),
            () -> findings.addAll(trials.run(bundle.onTrial(bundle.devices()), true).findings()));
    return findings.toVerdict(content.symbolicName(), content.version());
  }

  private Verdict examine(Path jar, InstallTarget target, Depth depth) {
    Findings findings = new Findings();
    // Every step reads this copy, so the bytes that are checked are those that are kept.
    try (Scratch copy = files.privateCopy(jar)) {
      Optional<VendorFiles.Pin> unpacked = unpack(copy.path(), findings);
      if (unpacked.isEmpty()) {
        return findings.toVerdict("", "");
      }
      try (VendorFiles.Pin pin = unpacked.get()) {
        CodecBundle bundle = pin.bundle();
        Optional<Signer> signer = checkOnPaper(bundle, copy.path(), findings);
        Admission admission =
            new Admission(
                bundle.symbolicName(),
                bundle.headers().version(),
                bundle.digest(),
                signer.map(found -> found.publisher().name()).orElse(""),
                signer.map(found -> Certificates.fingerprint(found.certificate())).orElse(""));
        findings.addAll(target.objections(admission));
        if (!findings.hasError() && depth != Depth.PAPER) {
          tryOut(bundle, signer.map(Signer::publisher), depth == Depth.EVERY_SPEED, findings);
        }
        if (!findings.hasError()) {
          findings.addAll(target.accept(admission, copy.path()));
        }
        return findings.toVerdict(bundle.symbolicName(), bundle.version());
      }
    } catch (IOException e) {
      throw MediaException.io(jar.toString(), e);
    }
  }

  private Optional<VendorFiles.Pin> unpack(Path jar, Findings findings) throws IOException {
    try {
      return Optional.of(files.pin(Digests.of(jar), jar));
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.MALFORMED && e.kind() != MediaException.Kind.LIMIT) {
        throw e;
      }
      findings.error(
          e.getCause() instanceof DescriptorException ? Rules.DESCRIPTOR : BUNDLE_RULE,
          "",
          e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<Signer> checkOnPaper(CodecBundle bundle, Path jar, Findings findings)
      throws IOException {
    List<Publisher> trusted = trust.list();
    Optional<Signer> signer = Signer.of(jar, trusted, settings.allowsUnsigned(), findings);
    // Of a jar whose signer is in doubt, it says nothing that its names are another's.
    if (!findings.hasError()) {
      NamesAreOwned.check(bundle, signer.map(Signer::publisher), trusted, findings);
    }
    if (bundle.descriptor().codecs().isEmpty()
        && bundle.headers().containers().isEmpty()
        && !bundle.isLibrary()) {
      findings.error(BUNDLE_RULE, "", "it declares no codec; describe them in " + Descriptor.ENTRY);
    }
    Rules.check(
        bundle.descriptor(),
        RuleContext.of(
            bundle.headers(),
            signer.filter(found -> found.publisher().shipsAospCode()).isPresent()),
        findings);
    NamesAreFree.check(bundle, installation.get(), findings);
    SoftwareFallbackExists.check(bundle, installation.get(), findings);
    return signer;
  }

  private void tryOut(
      CodecBundle bundle, Optional<Publisher> publisher, boolean thorough, Findings findings) {
    Optional<String> tooOld =
        bundle.whyJavaIsTooOld(librariesOf(publisher.map(Publisher::name).orElse("")));
    if (tooOld.isPresent()) {
      findings.error(JAVA_RULE, "", tooOld.get());
      return;
    }
    SystemRequirements needs =
        SystemRequirements.of(
            bundle.headers(),
            publisher.map(Publisher::devices).orElse(List.of()),
            settings.libraryPath());
    if (needs.lack().isPresent()) {
      notTried(needs.lack().get(), findings);
      return;
    }
    TrialResult record = thorough ? null : records.byDigest().get(bundle.digest());
    if (record == null || record.failure().isPresent() || !record.absentCodecs().isEmpty()) {
      record =
          trials.run(
              InstalledBundle.available(
                  bundle, publisher.map(Publisher::name).orElse(""), needs.devices()),
              thorough);
      if (!thorough && record.failure().isEmpty()) {
        records.put(record);
      }
    }
    findings.addAll(record.findings());
  }

  private List<CodecBundle> librariesOf(String publisher) {
    return installation.get().bundles().stream()
        .filter(bundle -> bundle.publisher().equals(publisher))
        .map(InstalledBundle::content)
        .filter(content -> !content.builtIn() && content.isLibrary())
        .toList();
  }

  private static void notTried(String why, Findings findings) {
    findings.warning(
        Trials.RULE, "", "it is unavailable here, and is tried when that changes: " + why);
  }
}
