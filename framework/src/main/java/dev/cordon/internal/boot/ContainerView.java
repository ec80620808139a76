package dev.cordon.internal.boot;

import dev.cordon.Cordon;
import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.bundle.Cache;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.osgi.CodecExtender;
import dev.cordon.internal.osgi.ContainerInstalls;
import dev.cordon.internal.osgi.EmbeddedFelix;
import dev.cordon.internal.osgi.InstallInterceptor;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.SynchronousBundleListener;

/**
 * The platform as an OSGi container sees it: placeholders and services that follow the registry,
 * and a gate for what is installed there. The container is the application's, or else a Felix that
 * starts when it is first asked for.
 */
final class ContainerView implements AutoCloseable {
  private record Attachment(
      BundleContext context, CodecExtender extender, InstallInterceptor interceptor) {}

  private final Registry registry;
  private final RegistryUpdater updater;
  private final ContainerInstalls installs;
  private final Settings settings;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile @Nullable Attachment attachment;
  private @Nullable EmbeddedFelix ownFelix;
  private @Nullable Installation shown;
  private boolean closed;

  ContainerView(
      Registry registry, RegistryUpdater updater, ContainerInstalls installs, Settings settings) {
    this.registry = registry;
    this.updater = updater;
    this.installs = installs;
    this.settings = settings;
  }

  void showIn(BundleContext context) {
    Attachment opened =
        new Attachment(
            context,
            new CodecExtender(context, registry),
            new InstallInterceptor(
                context, registry, installs, settings.get(Limit.MAX_BUNDLE_MIB)));
    opened.extender.open();
    attachment = opened;
    opened.interceptor.open();
  }

  /** Returns the system bundle's context. A Felix that starts for this offers {@code service}. */
  BundleContext systemContext(Cache cache, Cordon service) {
    lock.lock();
    try {
      if (closed) {
        throw new IllegalStateException("Cordon is closed");
      }
      Attachment attached = attachment;
      return attached == null
          ? startOwnFelix(cache, service)
          : attached.context.getBundle(Constants.SYSTEM_BUNDLE_ID).getBundleContext();
    } finally {
      lock.unlock();
    }
  }

  private BundleContext startOwnFelix(Cache cache, Cordon service) {
    if (ownFelix != null) {
      // The application has stopped it.
      ownFelix.close();
    }
    ownFelix = new EmbeddedFelix(cache);
    BundleContext context = ownFelix.context();
    context.addBundleListener((SynchronousBundleListener) this::detachIfStopping);
    context.registerService(Cordon.class, service, null);
    context.registerService(
        ShellCommands.class,
        new ShellCommands(() -> service),
        FrameworkUtil.asDictionary(ShellCommands.properties()));
    showIn(context);
    shown = null;
    mirror();
    return context;
  }

  /** The placeholders stop with their Felix, which is no reason to take their codecs away. */
  private void detachIfStopping(BundleEvent event) {
    Attachment attached = attachment;
    if (attached != null
        && event.getType() == BundleEvent.STOPPING
        && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
      attachment = null;
      attached.interceptor.close();
      attached.context.removeBundleListener(attached.extender);
    }
  }

  void follow() {
    // A service listener that changes the store comes here again, and the next round sees to that.
    if (lock.isHeldByCurrentThread()) {
      return;
    }
    lock.lock();
    try {
      mirror();
    } finally {
      lock.unlock();
    }
  }

  private void mirror() {
    Attachment attached = attachment;
    Installation now = registry.current();
    if (attached != null && !now.equals(shown)) {
      attached.extender.mirror(updater.needingPlaceholders());
      shown = now;
    }
  }

  /** Stops the Felix that {@link #systemContext} has started, and lets no other start. */
  void stopOwnFelix() {
    EmbeddedFelix running;
    lock.lock();
    try {
      closed = true;
      running = ownFelix;
      ownFelix = null;
    } finally {
      lock.unlock();
    }
    if (running != null) {
      running.close();
    }
  }

  @Override
  public void close() {
    Attachment attached = attachment;
    attachment = null;
    if (attached != null) {
      attached.interceptor.close();
      attached.extender.close();
    }
  }
}
