package dev.cordon.internal.osgi;

import dev.cordon.CodecProxy;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.registry.Registry;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;

/**
 * Shows the registry in the container: a placeholder for each built-in or stored bundle, and a
 * proxy service for each available codec. Stopping a placeholder takes its codecs out of this
 * platform.
 */
public final class CodecExtender implements SynchronousBundleListener, AutoCloseable {
  private record Published(
      List<InstalledCodec> codecs, List<ServiceRegistration<CodecProxy>> services) {}

  /** Set while this class replaces a placeholder, which is no reason to take its codecs away. */
  private static final ThreadLocal<Boolean> MIRRORING = ThreadLocal.withInitial(() -> false);

  private static final Duration TURN_LIMIT = Duration.ofSeconds(5);

  private final ReentrantLock turn = new ReentrantLock();
  private final BundleContext context;
  private final Registry registry;
  private final Map<Long, Published> published = new ConcurrentHashMap<>();

  public CodecExtender(BundleContext context, Registry registry) {
    this.context = context;
    this.registry = registry;
  }

  public void open() {
    context.registerService(ResolverHookFactory.class, new KeepCodecsUnresolved(), null);
    // A container that was killed still has them, perhaps from another release.
    mirror(List.of());
    context.addBundleListener(this);
  }

  /**
   * Gives these bundles a placeholder each, and no others; and brings every placeholder's services
   * up to date.
   */
  public void mirror(List<CodecBundle> bundles) {
    MIRRORING.set(true);
    try {
      Set<String> locations =
          bundles.stream().map(Placeholders::locationOf).collect(Collectors.toSet());
      for (Bundle placeholder : context.getBundles()) {
        if (Placeholders.isCordons(placeholder) && !locations.contains(placeholder.getLocation())) {
          registry.setStopped(Placeholders.nameIn(placeholder), false);
          change(placeholder.getLocation(), placeholder::uninstall);
        }
      }
      bundles.forEach(bundle -> change(bundle.symbolicName(), () -> show(bundle)));
      Stream.of(context.getBundles()).forEach(this::publish);
    } finally {
      MIRRORING.remove();
    }
  }

  private void show(CodecBundle bundle) throws BundleException {
    Bundle placeholder = context.getBundle(Placeholders.locationOf(bundle));
    if (placeholder == null) {
      context
          .installBundle(
              Placeholders.locationOf(bundle),
              Placeholders.of(bundle.symbolicName(), bundle.version(), bundle.digest()))
          .start(Bundle.START_TRANSIENT);
    } else if (!Placeholders.digestIn(placeholder).equals(Optional.of(bundle.digest()))) {
      placeholder.update(Placeholders.of(bundle.symbolicName(), bundle.version(), bundle.digest()));
    }
  }

  private interface Change {
    void run() throws BundleException;
  }

  private static void change(String subject, Change change) {
    try {
      change.run();
    } catch (BundleException | IllegalStateException e) {
      System.getLogger("dev.cordon")
          .log(Level.DEBUG, "the container did not follow a change of " + subject, e);
    }
  }

  @Override
  public void bundleChanged(BundleEvent event) {
    Bundle placeholder = event.getBundle();
    boolean started = event.getType() == BundleEvent.STARTED;
    if ((started || event.getType() == BundleEvent.STOPPING)
        && Placeholders.digestIn(placeholder).isPresent()) {
      if (!MIRRORING.get()) {
        registry.setStopped(Placeholders.nameIn(placeholder), !started);
      }
      if (started) {
        publish(placeholder);
      } else {
        inTurn(() -> unregister(published.remove(placeholder.getBundleId())));
      }
    }
  }

  /**
   * A service that is registered while its bundle stops outlives it, so a stop waits for its turn.
   * Not for ever, since the container's listeners may call back.
   */
  private void inTurn(Runnable change) {
    boolean interrupted = Thread.interrupted();
    boolean locked = false;
    try {
      locked = turn.tryLock(TURN_LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    try {
      change.run();
    } finally {
      if (locked) {
        turn.unlock();
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void publish(Bundle placeholder) {
    inTurn(() -> publishIfActive(placeholder));
  }

  private void publishIfActive(Bundle placeholder) {
    Optional<String> digest = Placeholders.digestIn(placeholder);
    if (digest.isEmpty() || placeholder.getState() != Bundle.ACTIVE) {
      return;
    }
    List<InstalledCodec> codecs =
        registry.current().codecs().stream()
            .filter(
                codec ->
                    codec.isAvailable() && codec.bundle().content().digest().equals(digest.get()))
            .toList();
    Published before = published.get(placeholder.getBundleId());
    if (before == null || !before.codecs.equals(codecs)) {
      unregister(published.remove(placeholder.getBundleId()));
      change(
          placeholder.getLocation(),
          () ->
              unregister(
                  published.put(
                      placeholder.getBundleId(),
                      new Published(
                          codecs,
                          codecs.stream()
                              .map(codec -> new ProxyService(codec).registerFor(placeholder))
                              .toList()))));
    }
  }

  private static void unregister(@Nullable Published old) {
    if (old != null) {
      old.services.forEach(service -> change("a service", service::unregister));
    }
  }

  @Override
  public void close() {
    context.removeBundleListener(this);
    mirror(List.of());
    published.values().forEach(CodecExtender::unregister);
  }
}
