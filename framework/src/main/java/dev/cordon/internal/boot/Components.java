package dev.cordon.internal.boot;

import dev.cordon.Settings;
import dev.cordon.internal.activity.ActivityCollector;
import dev.cordon.internal.activity.ActivityFolder;
import dev.cordon.internal.codec.MediaLimits;
import dev.cordon.internal.session.SandboxFactory;
import dev.cordon.internal.telemetry.Readiness;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** The parts of one platform, from its start to its stop. */
final class Components {
  private static final Duration PREPARE_DELAY = Duration.ofSeconds(20);

  final Settings settings;
  final Events events;
  final WorkerSetup workers;
  final BundleSystem bundles;
  final SandboxFactory sandboxes;
  final WarmUp warmUp;
  final ActivityCollector activity;
  final ActivityFolder activityFolder;
  final Readiness readiness;

  /** What {@link #stop()} does, in order. */
  private final List<Runnable> cleanUps;

  private final AtomicBoolean stopped = new AtomicBoolean();

  private Components(Settings settings, List<Runnable> cleanUps) {
    this.settings = settings;
    this.cleanUps = cleanUps;
    events = new Events();
    cleanUps.add(events::close);
    workers = WorkerSetup.start(settings, events.telemetry);
    // Before the events end, so that listeners hear of the last failures.
    cleanUps.addFirst(workers::close);
    bundles = new BundleSystem(settings, workers, events);
    cleanUps.add(bundles::close);
    sandboxes = new SandboxFactory(bundles.backend, new MediaLimits(settings, events.telemetry));
    warmUp = new WarmUp(bundles.backend, workers.policy());
    activity = new ActivityCollector(bundles.backend);
    activityFolder = new ActivityFolder(bundles.home.activityFolder(), activity);
    cleanUps.add(activityFolder::close);
    readiness =
        new Readiness(
            new ReadinessTrial(bundles.backend, settings.isConfined())::run,
            events.telemetry::startFailures,
            events.telemetry::runningJobs,
            System::nanoTime);
  }

  /**
   * Starts a platform, or undoes all of it and throws.
   *
   * @param beforeStore runs before the store is first read
   */
  static Components start(Settings settings, Consumer<Components> beforeStore) {
    List<Runnable> cleanUps = new ArrayList<>();
    try {
      Components components = new Components(settings, cleanUps);
      beforeStore.accept(components);
      components.startBackgroundTasks();
      return components;
    } catch (RuntimeException | Error e) {
      cleanUps.forEach(Runnable::run);
      throw e;
    }
  }

  private void startBackgroundTasks() {
    BackgroundTasks tasks = new BackgroundTasks();
    cleanUps.addFirst(tasks::close);
    if (!settings.reusesWorkers()) {
      workers.pool().warmSparesBy(warmUp::dryRun);
    }
    if (settings.preparesItself()) {
      tasks.once("prepare", PREPARE_DELAY, warmUp::makeStartCache);
    }
    bundles.followStore(tasks);
    // What the store held at the start is no news.
    events.subscribe(activity::note);
    tasks.repeat("activity", activityFolder::postIfWatched);
    bundles.admitNewcomers(tasks);
  }

  boolean isStopped() {
    return stopped.get();
  }

  void stop() {
    // The application's bundles may still use the platform as they stop.
    bundles.container.stopOwnFelix();
    if (stopped.compareAndSet(false, true)) {
      cleanUps.forEach(Runnable::run);
    }
  }
}
