package dev.cordon.platform;

import dev.cordon.Check;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.MediaCodecList;
import dev.cordon.ReadOptions;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.bundle.Cache;
import dev.cordon.bundle.CodecBundle;
import dev.cordon.bundle.NestedJar;
import dev.cordon.bundle.WorkerImages;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import dev.cordon.osgi.CodecExtender;
import dev.cordon.osgi.EmbeddedFelix;
import dev.cordon.pipeline.TrackReader;
import dev.cordon.pipeline.Transcoder;
import dev.cordon.registry.Registry;
import dev.cordon.sandbox.host.WorkerPolicy;
import dev.cordon.sandbox.host.WorkerPool;
import dev.cordon.session.WorkerSandbox;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** A running Cordon. */
public final class Platform implements Cordon {
  private final Settings settings;
  private final Registry registry;
  private final WorkerImages images;
  private final WorkerPool pool;
  private final CodecExtender extender;
  private final @Nullable EmbeddedFelix ownFelix;
  private final AtomicBoolean stopped = new AtomicBoolean();

  private Platform(
      Settings settings,
      Cache cache,
      Supplier<BundleContext> container,
      @Nullable EmbeddedFelix ownFelix) {
    this.settings = settings;
    this.ownFelix = ownFelix;
    this.registry = new Registry(settings.isConfined());
    this.images = new WorkerImages(cache);
    this.pool =
        new WorkerPool(
            new WorkerPolicy(
                settings.isConfined(),
                (long) settings.workerMemoryMib() << 20,
                settings.stallLimit(),
                settings.reusesWorkers(),
                settings.warmWorkers()));
    try {
      List<NestedJar> jars = NestedJar.builtInBundles();
      // First of all, so that a worker starts while the host does.
      pool.keepWarm(images.of(jars.stream().map(jar -> jar.unpack(cache)).toList()));
      List<CodecBundle> builtIn =
          jars.stream()
              .map(jar -> CodecBundle.read(jar.digest(), jar.unpack(cache), true))
              .toList();
      this.extender = new CodecExtender(container.get(), registry, cache, builtIn);
      extender.open();
    } catch (BundleException | RuntimeException e) {
      pool.close();
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new MediaException(
              MediaException.Kind.IO,
              "the built-in bundles could not be installed: " + e.getMessage(),
              e);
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
  public MediaCodecList codecs() {
    return registry.current();
  }

  @Override
  public WorkerSandbox openSandbox() {
    if (stopped.get()) {
      throw new IllegalStateException("Cordon is closed");
    }
    return new WorkerSandbox(registry, images, pool);
  }

  @Override
  public Transcode transcode(Source source, Destination destination) {
    return new Transcoder(this::openSandbox, source, destination);
  }

  @Override
  public FrameReader<Frame> read(Source source, ReadOptions options) {
    return TrackReader.open(Frame.class, openSandbox(), source, options);
  }

  @Override
  public FrameReader<VideoFrame> readVideo(Source source, ReadOptions options) {
    return TrackReader.open(VideoFrame.class, openSandbox(), source, options);
  }

  @Override
  public FrameReader<AudioFrame> readAudio(Source source, ReadOptions options) {
    return TrackReader.open(AudioFrame.class, openSandbox(), source, options);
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
    if (ownFelix != null) {
      stop();
    }
  }

  void stop() {
    if (stopped.compareAndSet(false, true)) {
      pool.close();
      if (ownFelix != null) {
        ownFelix.close();
      } else {
        extender.close();
      }
    }
  }
}
