package dev.cordon.platform;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.bundle.Cache;
import dev.cordon.osgi.Admissions;
import dev.cordon.osgi.Adopter;
import dev.cordon.osgi.CodecExtender;
import dev.cordon.osgi.EmbeddedFelix;
import dev.cordon.registry.Installation;
import dev.cordon.registry.Registry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/**
 * The platform as an OSGi container sees it: shells and services that follow the registry, and a
 * gate for what is installed there.
 */
final class ContainerView implements AutoCloseable {
  private final Registry registry;
  private final Lineup lineup;
  private final Admissions admissions;
  private final Settings settings;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Runnable> cleanUps = new CopyOnWriteArrayList<>();
  private volatile @Nullable CodecExtender extender;
  private @Nullable Installation shown;

  ContainerView(Registry registry, Lineup lineup, Admissions admissions, Settings settings) {
    this.registry = registry;
    this.lineup = lineup;
    this.admissions = admissions;
    this.settings = settings;
  }

  void showIn(BundleContext container) {
    CodecExtender opened = new CodecExtender(container, registry);
    open(container, opened, opened::close);
  }

  /** Its shells go with it, so they need not be taken out one by one. */
  void showInOwnFelix(Cache cache) {
    EmbeddedFelix felix = new EmbeddedFelix(cache);
    open(felix.context(), new CodecExtender(felix.context(), registry), felix::close);
  }

  private void open(BundleContext container, CodecExtender opened, Runnable leave) {
    Adopter adopter =
        new Adopter(container, registry, admissions, settings.get(Limit.MAX_BUNDLE_MIB));
    cleanUps.addAll(List.of(adopter::close, leave));
    opened.open();
    extender = opened;
    adopter.open();
  }

  void follow() {
    // A service listener that changes the store comes here again, and the next round sees to that.
    if (lock.isHeldByCurrentThread()) {
      return;
    }
    lock.lock();
    try {
      CodecExtender open = extender;
      Installation now = registry.current();
      if (open != null && !now.equals(shown)) {
        open.mirror(lineup.needingShells());
        shown = now;
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() {
    extender = null;
    cleanUps.forEach(Runnable::run);
  }
}
