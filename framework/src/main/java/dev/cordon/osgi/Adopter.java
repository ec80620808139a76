package dev.cordon.osgi;

import dev.cordon.Finding;
import dev.cordon.gate.Placement;
import dev.cordon.io.Scratch;
import dev.cordon.media.MediaException;
import dev.cordon.registry.Registry;
import dev.cordon.rules.Findings;
import dev.cordon.rules.VersionRises;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.store.Admission;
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
 * shell in its place.
 */
public final class Adopter implements SynchronousBundleListener, AutoCloseable {
  private final BundleContext context;
  private final Registry registry;
  private final Admissions admissions;
  private final int maxBundleMib;
  private final Map<Long, String> namesById = new ConcurrentHashMap<>();

  public Adopter(
      BundleContext context, Registry registry, Admissions admissions, int maxBundleMib) {
    this.maxBundleMib = maxBundleMib;
    this.context = context;
    this.registry = registry;
    this.admissions = admissions;
  }

  /** Takes in the codec bundles that are there already, and follows the container from now on. */
  public void open() {
    context.addBundleListener(this);
    Stream.of(context.getBundles())
        .filter(bundle -> !Shells.isCordons(bundle))
        .forEach(bundle -> adopt(bundle, true));
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    switch (event.getType()) {
      case BundleEvent.INSTALLED, BundleEvent.UPDATED -> adopt(event.getBundle(), false);
      case BundleEvent.UNINSTALLED -> forget(event.getBundle());
      default -> {}
    }
  }

  private void adopt(Bundle bundle, boolean atStart) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    try {
      if (revision != null && Shells.belongsInWorker(revision)) {
        AdoptedJars jars = AdoptedJars.of(bundle);
        try (Scratch jar = jars.jarFrom(bundle, maxBundleMib)) {
          admissions.submit(jar.path(), bundle.getLocation(), placementOf(bundle, jars));
        }
        // After a refused update, this is the version from before it.
        Optional<Admission> admitted = jars.admission();
        if (admitted.isPresent()) {
          place(bundle, admitted.get());
          Shells.replace(
              bundle,
              admitted.get().name(),
              admitted.get().version().toString(),
              admitted.get().digest());
        }
      } else if (Shells.digestIn(bundle).isEmpty()) {
        forget(bundle);
      } else if (atStart) {
        AdoptedJars.of(bundle).admission().ifPresent(admission -> place(bundle, admission));
      }
    } catch (IOException | BundleException | MediaException e) {
      System.getLogger("dev.cordon")
          .log(
              Level.ERROR,
              PlainText.of(bundle.getLocation() + " offers no codecs: " + e.getMessage()));
    }
  }

  private Placement placementOf(Bundle bundle, AdoptedJars jars) {
    return new Placement() {
      @Override
      public List<Finding> objections(Admission admission) {
        Findings findings = new Findings();
        findings.addAll(
            VersionRises.check(
                admission, jars.admission().filter(old -> old.name().equals(admission.name()))));
        if (admissions.isStored(admission.name())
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
      public List<Finding> accept(Admission admission, Path jar) {
        jars.keep(admission, jar);
        return List.of();
      }
    };
  }

  private void place(Bundle bundle, Admission admission) {
    if (!admission.name().equals(namesById.get(bundle.getBundleId()))) {
      forget(bundle);
    }
    namesById.put(bundle.getBundleId(), admission.name());
    registry.setStopped(admission.name(), bundle.getState() != Bundle.ACTIVE);
    admissions.place(admission, AdoptedJars.of(bundle).jarOf(admission));
  }

  private void forget(Bundle bundle) {
    String name = namesById.remove(bundle.getBundleId());
    if (name != null) {
      admissions.withdraw(name);
      registry.setStopped(name, false);
    }
  }

  @Override
  public void close() {
    context.removeBundleListener(this);
  }
}
