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
import dev.cordon.FinishedJob;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.FrameReader;
import dev.cordon.JobLimits;
import dev.cordon.MediaCodecList;
import dev.cordon.MediaWriter;
import dev.cordon.ReadOptions;
import dev.cordon.Sandbox;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Thumbnail;
import dev.cordon.Transcode;
import dev.cordon.TrustStore;
import dev.cordon.Workload;
import dev.cordon.WriteOptions;
import dev.cordon.internal.job.Thumbnailer;
import dev.cordon.internal.job.Transcoder;
import dev.cordon.internal.job.read.TrackKind;
import dev.cordon.internal.job.read.TrackReader;
import dev.cordon.internal.job.read.WholeTrack;
import dev.cordon.internal.job.report.ReportedJobs;
import dev.cordon.internal.job.write.FrameWriter;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.internal.telemetry.JobReports;
import dev.cordon.internal.telemetry.Readiness;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import dev.cordon.media.VideoFrame;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;

/** The API of a running Cordon. */
public final class Platform implements Cordon {
  private static final String CLOSED = "Cordon is closed";

  final Components components;

  /** False for the service in a container, which one of its users must not end for the others. */
  private final boolean stopsOnClose;

  private final JobReports reports;
  private final ReportedJobs jobs;

  private Platform(Components components, boolean stopsOnClose) {
    this.components = components;
    this.stopsOnClose = stopsOnClose;
    this.reports = components.events.telemetry.jobs();
    this.jobs = new ReportedJobs(reports, this::openUnreported);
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
  public Workload workload() {
    return WorkloadSnapshot.of(components);
  }

  @Override
  public CodecEvent.Subscription onJobFinished(Consumer<? super FinishedJob> listener) {
    return reports.subscribe(listener);
  }

  @Override
  public Check readiness() {
    return components.isStopped() ? Readiness.failed(CLOSED) : components.readiness.refreshed();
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
    try (WorkerSandbox sandbox = openUnreported(JobLimits.DEFAULT)) {
      return sandbox.engineOf(codecName);
    }
  }

  @Override
  public Sandbox openSandbox() {
    return openSandbox(JobLimits.DEFAULT);
  }

  @Override
  public Sandbox openSandbox(JobLimits limits) {
    return jobs.sandbox(limits);
  }

  /** Opens a sandbox whose job, if it has one, is reported by the caller. */
  public WorkerSandbox openUnreported(JobLimits limits) {
    if (components.isStopped()) {
      throw new IllegalStateException(CLOSED);
    }
    return components.activity.add(components.sandboxes.open(limits));
  }

  @Override
  public List<Activity> activity() {
    return components.activityFolder.read();
  }

  @Override
  public Transcode transcode(Source source, Destination destination) {
    return join(List.of(source), destination);
  }

  @Override
  public Transcode join(List<Source> sources, Destination destination) {
    return new Transcoder(this::openUnreported, sources, destination).reportedTo(reports);
  }

  @Override
  public Contents probe(Source source, JobLimits limits) {
    return reports.run(
        Operation.PROBE,
        () -> {
          try (WorkerSandbox sandbox = openUnreported(limits)) {
            return sandbox.openExtractor(source).contents();
          }
        });
  }

  @Override
  public FrameReader<Frame> read(Source source, ReadOptions options) {
    return reader(Frame.class, TrackKind.ANY, source, options);
  }

  @Override
  public FrameReader<VideoFrame> readVideo(Source source, ReadOptions options) {
    return reader(VideoFrame.class, TrackKind.VIDEO, source, options);
  }

  @Override
  public FrameReader<VideoFrame> readImages(Source source, ReadOptions options) {
    return reader(VideoFrame.class, TrackKind.IMAGE, source, options);
  }

  @Override
  public Thumbnail thumbnail(Source source) {
    return new Thumbnailer(this::openUnreported, source).reportedTo(reports);
  }

  @Override
  public FrameReader<AudioFrame> readAudio(Source source, ReadOptions options) {
    return reader(AudioFrame.class, TrackKind.AUDIO, source, options);
  }

  @Override
  public AudioSamples readSamples(Source source, ReadOptions options) {
    return reports.run(
        Operation.READ,
        () ->
            WholeTrack.read(
                source.name(),
                options,
                whole ->
                    TrackReader.open(
                        AudioFrame.class,
                        TrackKind.AUDIO,
                        openUnreported(whole.limits()),
                        source,
                        whole)));
  }

  private <F extends Frame> FrameReader<F> reader(
      Class<F> frameType, TrackKind kind, Source source, ReadOptions options) {
    return jobs.reader(
        options.limits(), sandbox -> TrackReader.open(frameType, kind, sandbox, source, options));
  }

  @Override
  public MediaWriter createWriter(Destination destination, WriteOptions options) {
    return jobs.writer(
        options.limits(), sandbox -> FrameWriter.open(sandbox, destination, options));
  }

  @Override
  public List<Check> diagnose() {
    try (WorkerSandbox sandbox = openUnreported(JobLimits.DEFAULT)) {
      return new Doctor(
              components.settings,
              codecs(),
              components.workers.pool().memory().status().budgetBytes())
          .examine(sandbox);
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
