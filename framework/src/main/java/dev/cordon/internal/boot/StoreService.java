package dev.cordon.internal.boot;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.CodecChoice;
import dev.cordon.Finding;
import dev.cordon.MediaCodecInfo;
import dev.cordon.UpdateSites;
import dev.cordon.Verdict;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.admission.InstallTarget;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.VersionRises;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.osgi.ContainerInstalls;
import dev.cordon.internal.site.Sites;
import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The bundle store, as the application and the container use it. */
final class StoreService implements BundleStore, ContainerInstalls {
  private final Home home;
  private final Gate gate;
  private final Trials trials;
  private final RegistryUpdater registryUpdater;
  private final Registry registry;
  private final Events events;
  private final Runnable sync;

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
  }

  @Override
  public Verdict verify(Path jar) {
    return changing(() -> gate.verify(jar));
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
    return counted(jar, changing(() -> gate.admit(jar, new OnShelf(false))));
  }

  @Override
  public Verdict rollbackTo(Path jar) {
    return counted(jar, changing(() -> gate.admit(jar, new OnShelf(true))));
  }

  private Verdict counted(Path jar, Verdict verdict) {
    if (!verdict.isAdmitted()) {
      events.countRefusal(jar.toString(), verdict);
    }
    return verdict;
  }

  @Override
  public BundleInfo rollback(String name) {
    Admission restored = changing(() -> home.storedBundles().rollback(name));
    return list().stream()
        .filter(info -> info.digest().equals(restored.digest()))
        .findFirst()
        .orElseThrow(() -> MediaException.unsupported(name + ": it was removed meanwhile"));
  }

  @Override
  public void remove(String name) {
    changing(
        () -> {
          home.storedBundles().remove(name);
          return name;
        });
  }

  private <T> T changing(Supplier<T> change) {
    sync.run();
    T result = change.get();
    sync.run();
    home.sweep();
    return result;
  }

  @Override
  public List<BundleInfo> list() {
    sync.run();
    return new BundleListing(registry.current(), registryUpdater).of(home.storedBundles().read());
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
            codec.bundle().content().digest(),
            codec.name(),
            Failures.naming(codecName, () -> trials.measure(codec)));
    sync.run();
    return registry.current().named(codecName).orElse(codec);
  }

  @Override
  public UpdateSites sites() {
    return new Sites(home.sites(), this, gate, home.files(), registry::current);
  }

  /** Runs the trials that had to wait for a device or a library. */
  void tryPending() {
    for (InstalledBundle bundle : registry.current().bundles()) {
      if (bundle.whyUnavailable().equals(Optional.of(BundleAvailability.UNTRIED))) {
        home.trials().put(trials.run(bundle.onTrial(bundle.devices()), false));
        sync.run();
      }
    }
  }

  @Override
  public void submit(Path jar, String location, InstallTarget target) {
    Verdict verdict = gate.admit(jar, target);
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
    private final boolean mayBeOlder;

    OnShelf(boolean mayBeOlder) {
      this.mayBeOlder = mayBeOlder;
    }

    @Override
    public List<Finding> objections(Admission admission) {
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
          mayBeOlder
              ? List.of()
              : VersionRises.check(admission, home.storedBundles().active(admission.name())));
      return findings.toList();
    }

    @Override
    public List<Finding> accept(Admission admission, Path jar) {
      return home.storedBundles().put(admission, jar, () -> objections(admission));
    }
  }
}
