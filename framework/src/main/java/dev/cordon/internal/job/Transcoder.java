package dev.cordon.internal.job;

import static dev.cordon.internal.job.plan.Arguments.checkAtLeast;
import static dev.cordon.internal.job.plan.Arguments.checkQuality;

import dev.cordon.Destination;
import dev.cordon.Effort;
import dev.cordon.FinishedJob.Operation;
import dev.cordon.Fit;
import dev.cordon.JobLimits;
import dev.cordon.Overlay;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.job.image.ImageTranscode;
import dev.cordon.internal.job.image.OverlayReader;
import dev.cordon.internal.job.plan.Arguments;
import dev.cordon.internal.job.plan.ConstantRate;
import dev.cordon.internal.job.plan.ImageOutput;
import dev.cordon.internal.job.plan.PictureRequest;
import dev.cordon.internal.job.plan.Region;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.job.plan.VideoRecoding;
import dev.cordon.internal.job.stage.JobResult;
import dev.cordon.internal.job.track.TrackTranscode;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.internal.telemetry.JobReports;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gathers a transcode's options, and runs it in a sandbox of its own. */
public final class Transcoder implements Transcode {

  private final Function<JobLimits, WorkerSandbox> sandboxes;
  private final List<Source> sources;
  private final Destination destination;
  private JobReports reports = new JobReports();
  private String containerHint;
  private TrackRequest video = TrackRequest.DEFAULT;
  private TrackRequest audio = TrackRequest.DEFAULT;
  private boolean enlarges = true;
  private Optional<Overlay> overlay = Optional.empty();
  private boolean animates;
  private boolean keepsLocation;
  private boolean keepsExif;
  private MediaFormat imageSettings = MediaFormat.EMPTY;
  private long startUs;
  private long durationUs = Long.MAX_VALUE;
  private boolean keepsAllTracks;
  private List<Integer> tracks = List.of();
  private List<Integer> renditionHeights = List.of();
  private Optional<Duration> segmentLength = Optional.empty();
  private JobLimits limits = JobLimits.DEFAULT;
  private Consumer<Progress> listener = unused -> {};

  public Transcoder(
      Function<JobLimits, WorkerSandbox> sandboxes, List<Source> sources, Destination destination) {
    this.sandboxes = sandboxes;
    this.sources = List.copyOf(sources);
    checkAtLeast(1, sources.size(), "the number of inputs");
    this.destination = destination;
    this.containerHint = destination.name();
  }

  /** Makes this a job of the application's. */
  public Transcoder reportedTo(JobReports reports) {
    this.reports = reports;
    return this;
  }

  @Override
  public Transcode container(String extension) {
    containerHint = extension;
    return this;
  }

  @Override
  public Transcode videoCodec(String codec) {
    video = video.withCodec(codec);
    return this;
  }

  @Override
  public Transcode audioCodec(String codec) {
    audio = audio.withCodec(codec);
    return this;
  }

  @Override
  public Transcode videoBitrate(int bitsPerSecond) {
    checkAtLeast(1, bitsPerSecond, "a bitrate");
    video = video.withBitrate(bitsPerSecond);
    return this;
  }

  @Override
  public Transcode audioBitrate(int bitsPerSecond) {
    checkAtLeast(1, bitsPerSecond, "a bitrate");
    audio = audio.withBitrate(bitsPerSecond);
    return this;
  }

  @Override
  public Transcode sampleRate(int rateHz) {
    checkAtLeast(1, rateHz, "a sample rate");
    audio = audio.withOutput(Keys.SAMPLE_RATE, rateHz);
    return this;
  }

  @Override
  public Transcode channels(int count) {
    checkAtLeast(1, count, "the number of channels");
    audio = audio.withOutput(Keys.CHANNEL_COUNT, count);
    return this;
  }

  @Override
  public Transcode audioDecoderSettings(MediaFormat entries) {
    audio = audio.withDecoderSettings(entries);
    return this;
  }

  @Override
  public Transcode size(int width, int height) {
    return size(width, height, Fit.CONTAIN);
  }

  @Override
  public Transcode size(int width, int height, Fit fit) {
    checkAtLeast(2, Math.min(width, height), "a width or a height");
    video = video.withPicture(video.picture().withBox(width, height).withFit(fit));
    return this;
  }

  @Override
  public Transcode neverEnlarge() {
    enlarges = false;
    return this;
  }

  @Override
  public Transcode crop(int left, int top, int width, int height) {
    video = video.withPicture(video.picture().withCrop(Region.checked(left, top, width, height)));
    return this;
  }

  @Override
  public Transcode rotate(int degrees) {
    video = video.withPicture(video.picture().withRotation(degrees));
    return this;
  }

  @Override
  public Transcode overlay(Overlay image) {
    overlay = Optional.of(image);
    return this;
  }

  @Override
  public Transcode frameRate(double framesPerSecond) {
    video = video.withOutput(ConstantRate.KEY, Arguments.checkFrameRate(framesPerSecond));
    return this;
  }

  @Override
  public Transcode animate() {
    animates = true;
    return this;
  }

  @Override
  public Transcode effort(Effort effort) {
    video = video.withOutput(VideoRecoding.EFFORT, VideoRecoding.codeOf(effort));
    return this;
  }

  @Override
  public Transcode start(Duration time) {
    startUs = checkAtLeast(0, TimeUnit.MICROSECONDS.convert(time), "the start in microseconds");
    return this;
  }

  @Override
  public Transcode duration(Duration length) {
    durationUs =
        checkAtLeast(1, TimeUnit.MICROSECONDS.convert(length), "the duration in microseconds");
    return this;
  }

  @Override
  public Transcode keepLocation() {
    keepsLocation = true;
    return this;
  }

  @Override
  public Transcode keepExif() {
    keepsExif = true;
    return this;
  }

  @Override
  public Transcode quality(int quality) {
    video = video.withOutput(Keys.QUALITY, checkQuality(quality));
    return this;
  }

  @Override
  public Transcode lossless() {
    imageSettings = imageSettings.with(Keys.LOSSLESS, 1);
    return this;
  }

  @Override
  public Transcode srgb() {
    imageSettings = imageSettings.with(Keys.SRGB, 1);
    return this;
  }

  @Override
  public Transcode onProgress(Consumer<Progress> listener) {
    this.listener = listener;
    return this;
  }

  @Override
  public Transcode tracks(int... indexes) {
    checkAtLeast(1, indexes.length, "the number of tracks");
    IntStream.of(indexes).forEach(index -> checkAtLeast(0, index, "a track's index"));
    tracks = IntStream.of(indexes).distinct().boxed().toList();
    keepsAllTracks = false;
    return this;
  }

  @Override
  public Transcode allTracks() {
    tracks = List.of();
    keepsAllTracks = true;
    return this;
  }

  @Override
  public Transcode renditions(int... heights) {
    checkAtLeast(1, heights.length, "the number of renditions");
    IntStream.of(heights).forEach(height -> checkAtLeast(2, height, "a rendition's height"));
    renditionHeights = IntStream.of(heights).distinct().boxed().toList();
    return this;
  }

  @Override
  public Transcode segmentLength(Duration length) {
    checkAtLeast(100, TimeUnit.MILLISECONDS.convert(length), "a segment's length in milliseconds");
    segmentLength = Optional.of(length);
    return this;
  }

  @Override
  public Transcode limits(JobLimits own) {
    limits = limits.with(own);
    return this;
  }

  @Override
  public CompletableFuture<Result> runAsync() {
    return AsyncJob.start(this::run);
  }

  @Override
  public Result run() {
    return reports.run(Operation.TRANSCODE, this::runInSandbox);
  }

  private Result runInSandbox() {
    sources.forEach(source -> Arguments.checkNotOntoItself(source, destination));
    overlay.ifPresent(image -> Arguments.checkNotOntoItself(image.image(), destination));
    try (WorkerSandbox sandbox = sandboxes.apply(limits)) {
      TranscodeRequest request = request(sandbox);
      Result result = runIn(sandbox, request);
      List<String> warnings = new ArrayList<>(result.warnings());
      request.video().picture().overlay().ifPresent(image -> warnings.addAll(image.warnings()));
      return new JobResult(result.contents(), List.copyOf(warnings));
    }
  }

  private Result runIn(WorkerSandbox sandbox, TranscodeRequest request) {
    ImageTranscode image =
        new ImageTranscode(sandbox, sources, destination, request, imageSettings);
    Optional<ImageOutput> output = ImageOutput.suggestedBy(containerHint);
    if (animates || output.filter(ImageOutput::isAlwaysAnimated).isPresent()) {
      return image.writeAnimation(output, keepsExif);
    }
    if (output.isPresent()) {
      return image.writeStill(output.get(), keepsExif);
    }
    if (!imageSettings.isEmpty() || keepsExif) {
      throw MediaException.unsupported(
          destination.name()
              + ": lossless, sRGB and EXIF are options for an image; leave them out");
    }
    return new TrackTranscode(sandbox, sources, destination, request).run();
  }

  private TranscodeRequest request(WorkerSandbox sandbox) {
    PictureRequest picture = video.picture();
    // Without a box nothing grows, so a copy or an audio file need not refuse this.
    if (!enlarges && picture.box().isPresent()) {
      picture = picture.neverEnlarging();
    }
    if (overlay.isPresent()) {
      picture = picture.withOverlay(OverlayReader.read(sandbox, overlay.get()));
    }
    return new TranscodeRequest(
        containerHint,
        video.withPicture(picture),
        audio,
        new TimeWindow(startUs, startUs + Math.min(durationUs, Long.MAX_VALUE - startUs)),
        keepsLocation,
        keepsAllTracks,
        tracks,
        renditionHeights,
        segmentLength,
        listener);
  }
}
