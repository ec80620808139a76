package dev.cordon.platform;

import dev.cordon.Activity;
import dev.cordon.BundleStore;
import dev.cordon.Check;
import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.MediaCodecList;
import dev.cordon.ReadOptions;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.TrustStore;
import dev.cordon.activity.Census;
import dev.cordon.activity.Noticeboard;
import dev.cordon.bundle.Cache;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.bundle.NestedJar;
import dev.cordon.bundle.StartCaches;
import dev.cordon.bundle.WorkerImages;
import dev.cordon.descriptor.DescriptorLimits;
import dev.cordon.gate.Gate;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import dev.cordon.pipeline.Thumbnailer;
import dev.cordon.pipeline.TrackKind;
import dev.cordon.pipeline.TrackReader;
import dev.cordon.pipeline.Transcoder;
import dev.cordon.registry.Registry;
import dev.cordon.sandbox.host.StartCache;
import dev.cordon.sandbox.host.WorkerLimits;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.session.Backend;
import dev.cordon.session.Jobs;
import dev.cordon.session.MediaLimits;
import dev.cordon.session.WorkerSandbox;
import dev.cordon.trial.Trials;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** A running Cordon. */
public final class Platform implements Cordon {
  private static final Duration FELIX_DELAY = Duration.ofSeconds(3);
  private static final Duration PREPARE_DELAY = Duration.ofSeconds(20);

  private final Settings settings;
  private final Events events = new Events();
  private final Chores chores = new Chores();
  private final Registry registry;
  private final Backend backend;
  private final Home home;
  final Trials trials;
  private final Lineup lineup;
  private final StoreService store;
  private final ContainerView view;
  private final Jobs jobs;
  private final Rehearsal rehearsal;
  private final Census census;
  private final Noticeboard noticeboard;
  private final boolean embedded;

  /** What {@link #stop()} does, in order. */
  private final List<Runnable> cleanUps = new ArrayList<>();

  private final AtomicBoolean stopped = new AtomicBoolean();

  private Platform(Settings settings, @Nullable BundleContext container) {
    this.settings = settings;
    this.embedded = container == null;
    Cache cache = new Cache(settings);
    WorkerImages images = new WorkerImages(cache);
    WorkerPolicy policy = policyOf(settings, images.startCaches());
    WorkerPool pool = new WorkerPool(policy, events.telemetry);
    cleanUps.addAll(List.of(chores::close, pool::close, events::close));
    try {
      List<NestedJar> jars = NestedJar.builtInBundles();
      // First of all, so that a worker starts while the host does.
      pool.keepWarm(images.of(jars.stream().map(jar -> jar.unpack(cache)).toList()));
      this.registry = new Registry(settings.isConfined(), events);
      this.home = Home.of(settings, cache, this::sync);
      this.backend =
          new Backend(
              registry::current,
              images,
              pool,
              new CrashWatch(home.shelf(), events),
              (long) settings.get(Limit.REPLAY_MIB) << 20);
      this.jobs = new Jobs(backend, new MediaLimits(settings, events.telemetry));
      this.rehearsal = new Rehearsal(backend, policy);
      FormerBundles former = new FormerBundles(backend, home);
      cleanUps.add(former::close);
      this.census = new Census(backend);
      this.noticeboard = new Noticeboard(home.deployFolder().resolveSibling("activity"), census);
      cleanUps.add(noticeboard::close);
      this.lineup =
          new Lineup(
              settings,
              home,
              registry,
              jars.stream()
                  .map(
                      jar ->
                          CodecBundle.read(
                              jar.digest(), jar.unpack(cache), true, DescriptorLimits.of(settings)))
                  .toList(),
              former);
      cleanUps.add(lineup::close);
      this.trials = new Trials(backend, policy);
      Gate gate =
          new Gate(settings, home.files(), home.trust(), home.trials(), registry::current, trials);
      this.store = new StoreService(home, gate, trials, lineup, registry, events, this::sync);
      this.view = new ContainerView(registry, lineup, store, settings);
      cleanUps.add(view::close);
      if (container != null) {
        view.showIn(container);
      } else {
        // Nothing outside can reach this Felix, so a short program need not wait for it, nor start
        // it.
        chores.once("felix", FELIX_DELAY, () -> view.showInOwnFelix(cache));
      }
      if (!settings.reusesWorkers()) {
        pool.warmSparesBy(rehearsal::dryRun);
      }
      if (settings.preparesItself()) {
        chores.once("prepare", PREPARE_DELAY, rehearsal::makeStartCache);
      }
      chores.repeat("store", this::sync);
      chores.repeat("tidy", former::tidy);
      // What the store held at the start is no news.
      events.subscribe(census::note);
      chores.repeat("activity", noticeboard::postIfWatched);
      // Apart from the store's thread, since a trial takes seconds.
      chores.repeat("trials", store::tryPending);
      chores.repeat("deploy", new DeployFolder(home.deployFolder(), store, events)::scan);
    } catch (RuntimeException e) {
      cleanUps.forEach(Runnable::run);
      throw e;
    }
  }

  private static WorkerPolicy policyOf(Settings settings, StartCaches startCaches) {
    return new WorkerPolicy(
        settings.isConfined(),
        new WorkerLimits(
            (long) settings.get(Limit.WORKER_MEMORY_MIB) << 20,
            settings.get(Limit.WORKER_THREADS),
            Duration.ofSeconds(settings.get(Limit.STALL_SECONDS)),
            Duration.ofSeconds(settings.get(Limit.SOURCE_STALL_SECONDS)),
            Duration.ofSeconds(settings.get(Limit.JOB_CPU_SECONDS)),
            Math.max(settings.get(Limit.MAX_PACKET_MIB), settings.get(Limit.MAX_METADATA_MIB))
                << 20),
        settings.reusesWorkers(),
        settings.warmWorkers(),
        settings.libraryPath(),
        new StartCache.Read(startCaches.file()));
  }

  /** Follows the store, and has the container follow the registry. */
  private void sync() {
    try {
      lineup.sync();
    } finally {
      view.follow();
    }
  }

  /** Starts a platform in a Felix of its own. */
  public static Cordon embedded(Settings settings) {
    return new Platform(settings, null);
  }

  static Platform inContainer(Settings settings, BundleContext context) {
    return new Platform(settings, context);
  }

  @Override
  public void prepare() {
    rehearsal.makeStartCache();
  }

  @Override
  public long count(Counter counter) {
    return events.telemetry.count(counter);
  }

  @Override
  public BundleStore bundles() {
    return store;
  }

  @Override
  public TrustStore trust() {
    return home.trust();
  }

  @Override
  public CodecEvent.Subscription subscribe(Consumer<? super CodecEvent> listener) {
    return events.subscribe(listener);
  }

  @Override
  public MediaCodecList codecs() {
    return registry.current();
  }

  @Override
  public WorkerSandbox openSandbox() {
    if (stopped.get()) {
      throw new IllegalStateException("Cordon is closed");
    }
    return census.add(jobs.open());
  }

  @Override
  public List<Activity> activity() {
    return noticeboard.read();
  }

  @Override
  public Transcode transcode(Source source, Destination destination) {
    return new Transcoder(this::openSandbox, source, destination);
  }

  @Override
  public FrameReader<Frame> read(Source source, ReadOptions options) {
    return TrackReader.open(Frame.class, TrackKind.ANY, openSandbox(), source, options);
  }

  @Override
  public FrameReader<VideoFrame> readVideo(Source source, ReadOptions options) {
    return TrackReader.open(VideoFrame.class, TrackKind.VIDEO, openSandbox(), source, options);
  }

  @Override
  public FrameReader<VideoFrame> readImages(Source source, ReadOptions options) {
    return TrackReader.open(VideoFrame.class, TrackKind.IMAGE, openSandbox(), source, options);
  }

  @Override
  public Thumbnail thumbnail(Source source) {
    return new Thumbnailer(this::openSandbox, source);
  }

  @Override
  public FrameReader<AudioFrame> readAudio(Source source, ReadOptions options) {
    return TrackReader.open(AudioFrame.class, TrackKind.AUDIO, openSandbox(), source, options);
  }

  @Override
  public List<Check> diagnose() {
    try (WorkerSandbox sandbox = openSandbox()) {
      return new Doctor(settings).examine(sandbox);
    }
  }

  /** In a container the platform is shared, and one of its users must not end it for the others. */
  @Override
  public void close() {
    if (embedded) {
      stop();
    }
  }

  void stop() {
    if (stopped.compareAndSet(false, true)) {
      cleanUps.forEach(Runnable::run);
    }
  }
}
