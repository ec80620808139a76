package dev.cordon.internal.boot;

import dev.cordon.Limit;
import dev.cordon.Settings;
import dev.cordon.internal.admission.Gate;
import dev.cordon.internal.admission.trial.Trials;
import dev.cordon.internal.catalog.bundle.BuiltInBundles;
import dev.cordon.internal.catalog.registry.Registry;
import dev.cordon.internal.codec.Backend;

/** Wires up a platform's bundles: the store, the gate, the registry and the container. */
final class BundleSystem implements AutoCloseable {
  final Registry registry;
  final Home home;
  final Backend backend;
  final Trials trials;
  final StoreService store;
  final ExtraService extras;
  final ContainerView container;
  private final ExtrasAtStart extrasAtStart;
  private final ReplacedBundles replaced;
  private final RegistryUpdater updater;
  private final Events events;

  BundleSystem(Settings settings, WorkerSetup workers, Events events) {
    this.events = events;
    registry = new Registry(settings.isConfined(), events);
    home = Home.of(settings, workers.cache(), this::sync);
    backend =
        new Backend(
            registry::current,
            workers.images(),
            workers.pool(),
            new StreamEvents(home.storedBundles(), events),
            (long) settings.get(Limit.REPLAY_MIB) << 20);
    replaced = new ReplacedBundles(backend, home);
    updater =
        new RegistryUpdater(
            settings,
            home,
            registry,
            FdkClaims.fitted(
                BuiltInBundles.read(workers.builtInJars(), workers.cache()),
                settings.libraryPath(),
                workers.cache()),
            replaced);
    trials = new Trials(backend, workers.policy());
    Gate gate =
        new Gate(
            settings,
            home.files(),
            home.trust(),
            home.trials(),
            registry::current,
            updater::admitted,
            trials);
    store = new StoreService(home, gate, trials, updater, registry, events, this::sync);
    extras = new ExtraService(settings.extrasFolder(), gate, home, store, events, this::sync);
    extrasAtStart = new ExtrasAtStart(extras, workers.cache());
    container = new ContainerView(registry, updater, store, settings);
  }

  /** Loads what the store and the class path hold, and follows the store from now on. */
  void followStore(BackgroundTasks tasks) {
    tasks.repeat("store", this::sync);
    extrasAtStart.run(registry.current());
    tasks.repeat("tidy", replaced::tidy);
  }

  /** Runs trials and installs apart from the store's thread, since each takes seconds. */
  void admitNewcomers(BackgroundTasks tasks) {
    tasks.repeat("trials", store::tryPending);
    tasks.repeat("deploy", new DeployFolder(home.deployFolder(), store, events)::scan);
  }

  /** Has the registry follow the store, and the container follow the registry. */
  private void sync() {
    try {
      updater.sync();
    } finally {
      container.follow();
    }
  }

  @Override
  public void close() {
    replaced.close();
    updater.close();
    container.close();
  }
}
