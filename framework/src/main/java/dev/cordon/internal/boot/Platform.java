package dev.cordon.internal.boot;

import dev.cordon.Activity;
import dev.cordon.AudioSamples;
import dev.cordon.BundleStore;
import dev.cordon.Check;
import dev.cordon.CodecEvent;
import dev.cordon.Cordon;
import dev.cordon.Counter;
import dev.cordon.Destination;
import dev.cordon.ExtraStore;
import dev.cordon.FrameReader;
import dev.cordon.JobLimits;
import dev.cordon.MediaCodecList;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.TrustStore;
import dev.cordon.WriteOptions;
import dev.cordon.internal.job.Thumbnailer;
import dev.cordon.internal.job.Transcoder;
import dev.cordon.internal.job.read.TrackKind;
import dev.cordon.internal.job.read.TrackReader;
import dev.cordon.internal.job.read.WholeTrack;
import dev.cordon.internal.job.write.FrameWriter;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;

/** The API of a running Cordon. */
public final class Platform implements Cordon {
  final Components components;

  /** False for the service in a container, which one of its users must not end for the others. */
  private final boolean stopsOnClose;

  private Platform(Components components, boolean stopsOnClose) {
    this.components = components;
    this.stopsOnClose = stopsOnClose;
  }

  static Platform embedded(Settings settings) {
    Components components = Components.start(settings, unused -> {});
    try {
      // In a container, bundles may come later, so there the first job checks the names.
      var unused = components.sandboxes.acceptedFormats();
    } catch (MediaException e) {
      components.stop();
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return new Platform(components, true);
  }

  static Platform inContainer(Settings settings, BundleContext context) {
    return new Platform(
        Components.start(settings, parts -> parts.bundles.container.showIn(context)), false);
  }

  @Override
  public BundleContext bundleContext() {
    return components.bundles.container.systemContext(
        components.workers.cache(), new Platform(components, false));
  }

  @Override
  public void prepare() {
    components.warmUp.makeStartCache();
  }

  @Override
  public long count(Counter counter) {
    return components.events.telemetry.count(counter);
  }

  @Override
  public BundleStore bundles() {
    return components.bundles.store;
  }

  @Override
  public ExtraStore extras() {
    return components.bundles.extras;
  }

  @Override
  public TrustStore trust() {
    return components.bundles.home.trust();
  }

  @Override
  public CodecEvent.Subscription subscribe(Consumer<? super CodecEvent> listener) {
    return components.events.subscribe(listener);
  }

  @Override
  public MediaCodecList codecs() {
    return components.bundles.registry.current();
  }

  @Override
  public Optional<String> engineOf(String codecName) {
    try (WorkerSandbox sandbox = openSandbox()) {
      return sandbox.engineOf(codecName);
    }
  }

  @Override
  public WorkerSandbox openSandbox() {
    return openSandbox(JobLimits.DEFAULT);
  }

  @Override
  public WorkerSandbox openSandbox(JobLimits limits) {
    if (components.isStopped()) {
      throw new IllegalStateException("Cordon is closed");
    }
    return components.activity.add(components.sandboxes.open(limits));
  }

  @Override
  public List<Activity> activity() {
    return components.activityFolder.read();
  }

  @Override
  public Transcode transcode(Source source, Destination destination) {
    return new Transcoder(this::openSandbox, List.of(source), destination);
  }

  @Override
  public Transcode join(List<Source> sources, Destination destination) {
    return new Transcoder(this::openSandbox, sources, destination);
  }

  @Override
  public FrameReader<Frame> read(Source source, ReadOptions options) {
    return TrackReader.open(
        Frame.class, TrackKind.ANY, openSandbox(options.limits()), source, options);
  }

  @Override
  public FrameReader<VideoFrame> readVideo(Source source, ReadOptions options) {
    return TrackReader.open(
        VideoFrame.class, TrackKind.VIDEO, openSandbox(options.limits()), source, options);
  }

  @Override
  public FrameReader<VideoFrame> readImages(Source source, ReadOptions options) {
    return TrackReader.open(
        VideoFrame.class, TrackKind.IMAGE, openSandbox(options.limits()), source, options);
  }

  @Override
  public Thumbnail thumbnail(Source source) {
    return new Thumbnailer(this::openSandbox, source);
  }

  @Override
  public FrameReader<AudioFrame> readAudio(Source source, ReadOptions options) {
    return TrackReader.open(
        AudioFrame.class, TrackKind.AUDIO, openSandbox(options.limits()), source, options);
  }

  @Override
  public AudioSamples readSamples(Source source, ReadOptions options) {
    return WholeTrack.read(source.name(), options, whole -> readAudio(source, whole));
  }

  @Override
  public MediaWriter createWriter(Destination destination, WriteOptions options) {
    return FrameWriter.open(openSandbox(options.limits()), destination, options);
  }

  @Override
  public List<Check> diagnose() {
    try (WorkerSandbox sandbox = openSandbox()) {
      return new Doctor(components.settings, codecs()).examine(sandbox);
    }
  }

  @Override
  public void close() {
    if (stopsOnClose) {
      stop();
    }
  }

  void stop() {
    components.stop();
  }
}
