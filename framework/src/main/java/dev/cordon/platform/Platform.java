package dev.cordon.platform;

import dev.cordon.BundleStore;
import dev.cordon.Check;
import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodecList;
import dev.cordon.ReadOptions;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.TrustStore;
import dev.cordon.bundle.Cache;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.bundle.NestedJar;
import dev.cordon.bundle.WorkerImages;
import dev.cordon.gate.Gate;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.VideoFrame;
import dev.cordon.osgi.Adopter;
import dev.cordon.osgi.CodecExtender;
import dev.cordon.osgi.EmbeddedFelix;
import dev.cordon.pipeline.Thumbnailer;
import dev.cordon.pipeline.TrackKind;
import dev.cordon.pipeline.TrackReader;
import dev.cordon.pipeline.Transcoder;
import dev.cordon.registry.Installation;
import dev.cordon.registry.PixelLimit;
import dev.cordon.registry.Registry;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.session.Backend;
import dev.cordon.session.WorkerSandbox;
import dev.cordon.trial.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** A running Cordon. */
public final class Platform implements Cordon {
  private final Settings settings;
  private final Events events = new Events();
  private final Chores chores = new Chores();
  private final Registry registry;
  private final Backend backend;
  private final Home home;
  final Trials trials;
  private final Lineup lineup;
  private final StoreService store;
  private final CodecExtender extender;
  private final boolean embedded;

  /** What {@link #stop()} does, in order. */
  private final List<Runnable> cleanUps = new ArrayList<>();

  private final AtomicBoolean stopped = new AtomicBoolean();
  private final ReentrantLock mirroring = new ReentrantLock();
  private @Nullable Installation mirrored;

  private Platform(
      Settings settings,
      Cache cache,
      Supplier<BundleContext> container,
      @Nullable EmbeddedFelix ownFelix) {
    this.settings = settings;
    this.embedded = ownFelix != null;
    this.registry = new Registry(settings.isConfined(), events);
    this.home = Home.of(settings, cache, this::sync);
    WorkerPolicy policy =
        new WorkerPolicy(
            settings.isConfined(),
            (long) settings.workerMemoryMib() << 20,
            settings.stallLimit(),
            settings.reusesWorkers(),
            settings.warmWorkers(),
            settings.libraryPath());
    this.backend =
        new Backend(
            registry::current,
            new WorkerImages(cache),
            new WorkerPool(policy),
            new CrashWatch(home.shelf(), events),
            (long) settings.replayMib() << 20);
    FormerBundles former = new FormerBundles(backend, home);
    cleanUps.addAll(List.of(chores::close, backend.pool()::close, events::close, former::close));
    try {
      List<NestedJar> jars = NestedJar.builtInBundles();
      // First of all, so that a worker starts while the host does.
      backend
          .pool()
          .keepWarm(backend.images().of(jars.stream().map(jar -> jar.unpack(cache)).toList()));
      this.lineup =
          new Lineup(
              settings,
              home,
              registry,
              jars.stream()
                  .map(jar -> CodecBundle.read(jar.digest(), jar.unpack(cache), true))
                  .toList(),
              former);
      cleanUps.add(lineup::close);
      this.trials = new Trials(backend, policy);
      Gate gate =
          new Gate(settings, home.files(), home.trust(), home.trials(), registry::current, trials);
      this.store = new StoreService(home, gate, trials, lineup, registry, events, this::sync);
      this.extender = new CodecExtender(container.get(), registry);
      Adopter adopter = new Adopter(container.get(), registry, store);
      cleanUps.addAll(
          ownFelix != null
              ? List.of(adopter::close, ownFelix::close)
              : List.of(adopter::close, extender::close));
      extender.open();
      adopter.open();
      chores.repeat("store", this::sync);
      chores.repeat("tidy", former::tidy);
      // Apart from the store's thread, since a trial takes seconds.
      chores.repeat("trials", store::tryPending);
      chores.repeat("deploy", new DeployFolder(home.deployFolder(), store, events)::scan);
    } catch (RuntimeException e) {
      cleanUps.forEach(Runnable::run);
      throw e;
    }
  }

  /** Follows the store, and has the container follow the registry. */
  private void sync() {
    try {
      lineup.sync();
    } finally {
      // A service listener that changes the store comes here again, and the next round sees to
      // that.
      if (!mirroring.isHeldByCurrentThread()) {
        mirror();
      }
    }
  }

  private void mirror() {
    mirroring.lock();
    try {
      Installation now = registry.current();
      if (!now.equals(mirrored) && !stopped.get()) {
        extender.mirror(lineup.needingShells());
        mirrored = now;
      }
    } finally {
      mirroring.unlock();
    }
  }

  /** Starts a platform in a Felix of its own. */
  public static Cordon embedded(Settings settings) {
    Cache cache = new Cache(settings);
    EmbeddedFelix felix = new EmbeddedFelix(cache);
    try {
      return new Platform(settings, cache, felix::context, felix);
    } catch (RuntimeException e) {
      felix.close();
      throw e;
    }
  }

  static Platform inContainer(Settings settings, BundleContext context) {
    return new Platform(settings, new Cache(settings), () -> context, null);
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
    return new WorkerSandbox(backend, new PixelLimit(settings.maxImagePixels()));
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
