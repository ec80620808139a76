package dev.cordon.internal.boot;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.CodecChoice;
import dev.cordon.Finding;
import dev.cordon.MediaCodecInfo;
import dev.cordon.UpdateSites;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.AdmittedBundle;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.admission.InstallTarget;
import dev.cordon.internal.admission.Reviews;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.VersionRises;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.catalog.store.StoredBundles;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.osgi.ContainerInstalls;
import dev.cordon.internal.site.Sites;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The bundle store, as the application and the container use it. */
final class StoreService implements BundleStore, ContainerInstalls {
  /** A short program should not pay for trials that it can do without. */
  private static final Duration REVIEW_DELAY = Duration.ofSeconds(30);

  private final Home home;
  private final Gate gate;
  private final Trials trials;
  private final Reviews reviews;
  private final RegistryUpdater registryUpdater;
  private final Registry registry;
  private final Events events;
  private final Runnable sync;
  private final UpdateSites sites;
  private final long startedNs = System.nanoTime();

  /** {@code sync} has this platform follow the store at once. */
  StoreService(
      Home home,
      Gate gate,
      Trials trials,
      RegistryUpdater registryUpdater,
      Registry registry,
      Events events,
      Runnable sync) {
    this.home = home;
    this.gate = gate;
    this.trials = trials;
    this.registryUpdater = registryUpdater;
    this.registry = registry;
    this.events = events;
    this.sync = sync;
    this.sites = new Sites(home.sites(), home.trust(), this, gate, home.files(), registry::current);
    this.reviews =
        new Reviews(home.trials(), registry::current, registryUpdater::admitted, trials, sync);
  }

  @Override
  public Verdict verify(Path jar) {
    return changing(unused -> gate.verify(jar));
  }

  @Override
  public Verdict verifyInstalled(String name) {
    sync.run();
    return gate.verify(
        registry
            .current()
            .bundle(name)
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        name
                            + ": there is no such jar or active bundle; 'cordon bundle list' shows"
                            + " those")));
  }

  @Override
  public Verdict install(Path jar) {
    return installTogether(List.of(jar)).getFirst();
  }

  @Override
  public List<Verdict> installTogether(List<Path> jars) {
    return admit(jars, false);
  }

  @Override
  public Verdict rollbackTo(Path jar) {
    return rollbackTogetherTo(List.of(jar)).getFirst();
  }

  @Override
  public List<Verdict> rollbackTogetherTo(List<Path> jars) {
    return admit(jars, true);
  }

  private List<Verdict> admit(List<Path> jars, boolean mayBeOlder) {
    List<Verdict> verdicts = changing(active -> gate.admit(jars, new OnShelf(active, mayBeOlder)));
    for (int index = 0; index < jars.size(); index++) {
      if (!verdicts.get(index).isAdmitted()) {
        events.countRefusal(jars.get(index).toString(), verdicts.get(index));
      }
    }
    return verdicts;
  }

  @Override
  public BundleInfo rollback(String name) {
    return rollbackTogether(List.of(name)).getFirst();
  }

  @Override
  public List<BundleInfo> rollbackTogether(List<String> names) {
    List<Admission> restored = changing(active -> restore(names, active));
    List<BundleInfo> all = listing();
    return restored.stream()
        .map(
            admission ->
                all.stream()
                    .filter(info -> info.digest().equals(admission.digest()))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            MediaException.unsupported(
                                admission.name() + ": it was removed meanwhile")))
        .toList();
  }

  private List<Admission> restore(List<String> names, List<Admission> active) {
    StoredBundles stored = home.storedBundles();
    List<Admission> earlier = names.stream().distinct().map(stored::earlier).toList();
    List<VendorFiles.Pin> pins = new ArrayList<>();
    try {
      List<AdmittedBundle> bundles = new ArrayList<>();
      for (Admission admission : earlier) {
        Path jar = stored.jarOf(admission);
        pins.add(home.files().pin(admission.digest(), jar));
        bundles.add(new AdmittedBundle(pins.getLast().bundle(), admission, jar));
      }
      gate.demandRollback(bundles);
      stored.activate(earlier, active);
      return earlier;
    } finally {
      pins.forEach(VendorFiles.Pin::close);
    }
  }

  @Override
  public void remove(String name) {
    changing(
        active -> {
          if (active.stream().anyMatch(admission -> admission.name().equals(name))) {
            gate.demandRemoval(name);
          }
          home.storedBundles().remove(name, active);
          return name;
        });
  }

  /** Runs a change, given the active bundles; and again if another process changes those first. */
  <T> T changing(Function<List<Admission>, T> change) {
    while (true) {
      List<Admission> active = home.storedBundles().active();
      sync.run();
      try {
        T result = change.apply(active);
        sync.run();
        return result;
      } catch (StoredBundles.Overtaken e) {
        // The trials that still apply are on record, so the next round is quick.
      } finally {
        home.sweep();
      }
    }
  }

  @Override
  public List<BundleInfo> list() {
    sync.run();
    reviews.tryInherited();
    return listing();
  }

  private List<BundleInfo> listing() {
    return new BundleListing(registry.current(), registryUpdater, reviews)
        .of(home.storedBundles().read());
  }

  @Override
  public MediaCodecInfo measure(String codecName) {
    InstalledCodec codec =
        registry.current().codecs().stream()
            .filter(CodecChoice.named(codecName)::admits)
            .filter(
                found ->
                    found.isAvailable()
                        && found.types().stream().anyMatch(type -> type.startsWith("video/")))
            .findFirst()
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        codecName
                            + ": there is no such available video codec; 'cordon codecs' lists"
                            + " them"));
    home.trials()
        .putFigures(
            codec.bundle(), codec.name(), Failures.naming(codecName, () -> trials.measure(codec)));
    sync.run();
    return registry.current().named(codecName).orElse(codec);
  }

  @Override
  public UpdateSites sites() {
    return sites;
  }

  /** Runs the trials that had to wait. */
  void tryPending() {
    reviews.tryUntried();
    if (System.nanoTime() - startedNs > REVIEW_DELAY.toNanos()) {
      reviews.tryInherited();
    }
  }

  @Override
  public void submit(Path jar, String location, InstallTarget target) {
    Verdict verdict = gate.admit(List.of(jar), target).getFirst();
    if (!verdict.isAdmitted()) {
      home.sweep();
      events.countRefusal(location, verdict);
      events.refused(location, verdict);
    }
  }

  @Override
  public boolean isStored(String name) {
    return home.storedBundles().active(name).isPresent();
  }

  @Override
  public void place(Admission admission, Path jar) {
    registryUpdater.place(admission, jar);
  }

  @Override
  public void withdraw(String name) {
    registryUpdater.withdraw(name);
  }

  private final class OnShelf implements InstallTarget {
    private final List<Admission> active;
    private final boolean mayBeOlder;

    OnShelf(List<Admission> active, boolean mayBeOlder) {
      this.active = active;
      this.mayBeOlder = mayBeOlder;
    }

    @Override
    public List<Finding> objections(Admission admission, boolean signedAnew) {
      Findings findings = new Findings();
      if (registryUpdater.members().stream()
          .anyMatch(
              member -> !member.stored() && member.admission().name().equals(admission.name()))) {
        findings.error(
            "cordon/name",
            "",
            admission.name()
                + " is installed in the OSGi container; update it there, or uninstall it first");
      }
      findings.addAll(
          mayBeOlder || signedAnew
              ? List.of()
              : VersionRises.check(admission, home.storedBundles().active(admission.name())));
      return findings.toList();
    }

    @Override
    public void accept(Map<Admission, Path> jars) {
      home.storedBundles().put(jars, active);
    }
  }
}
