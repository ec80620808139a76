package dev.cordon.internal.osgi;

import dev.cordon.Finding;
import dev.cordon.internal.admission.InstallTarget;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.VersionRises;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.catalog.store.Admission;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Puts each codec bundle that is installed or updated in the container through the gate, and a
 * placeholder in its place.
 */
public final class InstallInterceptor implements SynchronousBundleListener, AutoCloseable {
  private final BundleContext context;
  private final Registry registry;
  private final ContainerInstalls installs;
  private final int maxBundleMib;
  private final Map<Long, String> namesById = new ConcurrentHashMap<>();

  public InstallInterceptor(
      BundleContext context, Registry registry, ContainerInstalls installs, int maxBundleMib) {
    this.maxBundleMib = maxBundleMib;
    this.context = context;
    this.registry = registry;
    this.installs = installs;
  }

  /** Takes in the codec bundles that are there already, and follows the container from now on. */
  public void open() {
    context.addBundleListener(this);
    Stream.of(context.getBundles())
        .filter(bundle -> !Placeholders.isCordons(bundle))
        .forEach(bundle -> intercept(bundle, true));
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    switch (event.getType()) {
      case BundleEvent.INSTALLED, BundleEvent.UPDATED -> intercept(event.getBundle(), false);
      case BundleEvent.UNINSTALLED -> forget(event.getBundle());
      default -> {}
    }
  }

  private void intercept(Bundle bundle, boolean atStart) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    try {
      if (revision != null && Placeholders.belongsInWorker(revision)) {
        InterceptedJars jars = InterceptedJars.of(bundle);
        try (Scratch jar = jars.jarFrom(bundle, maxBundleMib)) {
          installs.submit(jar.path(), bundle.getLocation(), targetOf(bundle, jars));
        }
        // After a refused update, this is the version from before it.
        Optional<Admission> admitted = jars.admission();
        if (admitted.isPresent()) {
          place(bundle, admitted.get());
          Placeholders.replace(
              bundle,
              admitted.get().name(),
              admitted.get().version().toString(),
              admitted.get().digest());
        }
      } else if (Placeholders.digestIn(bundle).isEmpty()) {
        forget(bundle);
      } else if (atStart) {
        InterceptedJars.of(bundle).admission().ifPresent(admission -> place(bundle, admission));
      }
    } catch (IOException | BundleException | MediaException e) {
      System.getLogger("dev.cordon")
          .log(
              Level.ERROR,
              PlainText.of(bundle.getLocation() + " offers no codecs: " + e.getMessage()));
    }
  }

  private InstallTarget targetOf(Bundle bundle, InterceptedJars jars) {
    return new InstallTarget() {
      @Override
      public List<Finding> objections(Admission admission, boolean signedAnew) {
        Findings findings = new Findings();
        findings.addAll(
            VersionRises.check(
                admission,
                jars.admission()
                    .filter(old -> !signedAnew && old.name().equals(admission.name()))));
        if (installs.isStored(admission.name())
            || namesById.entrySet().stream()
                .anyMatch(
                    other ->
                        other.getKey() != bundle.getBundleId()
                            && other.getValue().equals(admission.name()))) {
          findings.error(
              "cordon/name",
              "",
              admission.name() + " is installed already; update that bundle, or remove it first");
        }
        return findings.toList();
      }

      @Override
      public void accept(Map<Admission, Path> admitted) {
        admitted.forEach(jars::keep);
      }
    };
  }

  private void place(Bundle bundle, Admission admission) {
    if (!admission.name().equals(namesById.get(bundle.getBundleId()))) {
      forget(bundle);
    }
    namesById.put(bundle.getBundleId(), admission.name());
    registry.setStopped(admission.name(), bundle.getState() != Bundle.ACTIVE);
    installs.place(admission, InterceptedJars.of(bundle).jarOf(admission));
  }

  private void forget(Bundle bundle) {
    String name = namesById.remove(bundle.getBundleId());
    if (name != null) {
      installs.withdraw(name);
      registry.setStopped(name, false);
    }
  }

  @Override
  public void close() {
    context.removeBundleListener(this);
  }
}
