package dev.cordon.osgi;

import dev.cordon.CodecProxy;
import dev.cordon.bundle.Cache;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.media.MediaException;
import dev.cordon.registry.Registry;
import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Follows the container's bundles. It replaces each codec bundle with its shell the moment it is
 * installed or updated, and keeps the registry and the proxy services in step with the active
 * shells.
 */
public final class CodecExtender implements SynchronousBundleListener, AutoCloseable {
  private static final Logger LOG = System.getLogger("dev.cordon");
  private static final String BUILT_IN_LOCATION = "cordon:built-in/";

  private final BundleContext context;
  private final Registry registry;
  private final AdoptedJars adopted;
  private final Map<String, CodecBundle> builtInByDigest = new LinkedHashMap<>();
  private final Map<Long, List<ServiceRegistration<CodecProxy>>> proxies =
      new ConcurrentHashMap<>();
  private final List<Bundle> builtInShells = new ArrayList<>();

  public CodecExtender(
      BundleContext context, Registry registry, Cache cache, List<CodecBundle> builtIn) {
    this.context = context;
    this.registry = registry;
    this.adopted = new AdoptedJars(cache);
    builtIn.forEach(bundle -> builtInByDigest.put(bundle.digest(), bundle));
  }

  /** Installs the built-in bundles, and takes in the codec bundles that are there already. */
  public void open() throws BundleException {
    context.registerService(ResolverHookFactory.class, new KeepCodecsUnresolved(), null);
    // A container that was killed still has them, perhaps from another release.
    for (Bundle bundle : context.getBundles()) {
      if (bundle.getLocation().startsWith(BUILT_IN_LOCATION)) {
        bundle.uninstall();
      }
    }
    context.addBundleListener(this);
    for (CodecBundle bundle : builtInByDigest.values()) {
      Bundle shell =
          context.installBundle(BUILT_IN_LOCATION + bundle.symbolicName(), Shells.of(bundle));
      builtInShells.add(shell);
      shell.start(Bundle.START_TRANSIENT);
    }
    for (Bundle bundle : context.getBundles()) {
      adopt(bundle);
      if (bundle.getState() == Bundle.ACTIVE) {
        publish(bundle);
      }
    }
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    switch (event.getType()) {
      case BundleEvent.INSTALLED, BundleEvent.UPDATED -> adopt(event.getBundle());
      case BundleEvent.STARTED -> publish(event.getBundle());
      case BundleEvent.STOPPING -> withdraw(event.getBundle().getBundleId());
      default -> {}
    }
  }

  private void adopt(Bundle bundle) {
    BundleRevision revision = bundle.adapt(BundleRevision.class);
    try {
      if (revision != null && Shells.belongsInWorker(revision)) {
        bundle.update(Shells.of(adopted.save(bundle)));
      }
    } catch (IOException | BundleException | MediaException e) {
      LOG.log(
          Level.ERROR,
          PlainText.of(bundle.getLocation() + " is refused, and won't start: " + e.getMessage()));
    }
  }

  private void publish(Bundle shell) {
    Optional<String> digest = Shells.digestIn(shell);
    List<ServiceRegistration<CodecProxy>> registrations = new CopyOnWriteArrayList<>();
    if (digest.isEmpty() || proxies.putIfAbsent(shell.getBundleId(), registrations) != null) {
      return;
    }
    try {
      CodecBundle bundle =
          Optional.ofNullable(builtInByDigest.get(digest.get()))
              .orElseGet(() -> adopted.load(shell, digest.get()));
      registry
          .add(shell.getBundleId(), bundle)
          .forEach(codec -> registrations.add(new ProxyService(codec).registerFor(shell)));
    } catch (MediaException e) {
      LOG.log(
          Level.ERROR,
          PlainText.of(
              shell.getLocation() + " offers no codecs; install it again: " + e.getMessage()));
    }
  }

  private void withdraw(long id) {
    List<ServiceRegistration<CodecProxy>> registrations = proxies.remove(id);
    if (registrations != null) {
      registrations.forEach(ServiceRegistration::unregister);
      registry.remove(id);
    }
  }

  @Override
  public void close() {
    context.removeBundleListener(this);
    List.copyOf(proxies.keySet()).forEach(this::withdraw);
    for (Bundle shell : builtInShells) {
      try {
        shell.uninstall();
      } catch (BundleException | IllegalStateException e) {
        LOG.log(Level.DEBUG, "could not uninstall " + shell, e);
      }
    }
  }
}
