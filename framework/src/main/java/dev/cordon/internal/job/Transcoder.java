package dev.cordon.internal.job;

import dev.cordon.Destination;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers a transcode's options, and runs it in a sandbox of its own. */
public final class Transcoder implements Transcode {
  record Written(Contents contents, List<String> warnings) implements Result {}

  private final Supplier<WorkerSandbox> sandboxes;
  private final Source source;
  private final Destination destination;
  private String containerHint;
  private TrackRequest video = TrackRequest.DEFAULT;
  private TrackRequest audio = TrackRequest.DEFAULT;
  private boolean keepsLocation;
  private boolean keepsExif;
  private MediaFormat imageSettings = MediaFormat.EMPTY;
  private long startUs;
  private long durationUs = Long.MAX_VALUE;
  private Consumer<Progress> listener = unused -> {};

  public Transcoder(Supplier<WorkerSandbox> sandboxes, Source source, Destination destination) {
    this.sandboxes = sandboxes;
    this.source = source;
    this.destination = destination;
    this.containerHint = destination.name();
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
    checkAtLeast(2, Math.min(width, height), "a width or a height");
    video = video.withBox(width, height);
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

  static int checkQuality(int quality) {
    if (quality < 0 || quality > 100) {
      throw new IllegalArgumentException("a quality must be from 0 to 100, not " + quality);
    }
    return quality;
  }

  static long checkAtLeast(long lowest, long value, String what) {
    if (value < lowest) {
      throw new IllegalArgumentException(what + " must be at least " + lowest + ", not " + value);
    }
    return value;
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
    imageSettings = imageSettings.with(Keys.QUALITY, checkQuality(quality));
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
  public Result run() {
    checkNotOntoItself(source, destination);
    return ImageOutput.suggestedBy(containerHint)
        .map(this::writeImage)
        .orElseGet(this::writeTracks);
  }

  private Result writeImage(ImageOutput output) {
    if (video.codec().isPresent()
        || video.bitrate().isPresent()
        || !audio.equals(TrackRequest.DEFAULT)
        || durationUs != Long.MAX_VALUE) {
      throw MediaException.unsupported(
          destination.name()
              + ": an image has no codec, bitrate, sound or duration to choose; leave those options"
              + " out");
    }
    try (WorkerSandbox sandbox = sandboxes.get()) {
      StillImage still =
          StillImage.of(
              sandbox,
              source,
              startUs,
              video.box().orElse(new TrackRequest.Box(Integer.MAX_VALUE, Integer.MAX_VALUE)),
              imageSettings.only(Keys.SRGB).with(output.decoderHints(sandbox)));
      MediaFormat track = still.track().format();
      still.warnOfOtherPictures();
      return still.write(
          output,
          imageSettings.with(
              keepsExif || keepsLocation ? track.only(Keys.EXIF) : MediaFormat.EMPTY),
          destination);
    }
  }

  private Result writeTracks() {
    if (!imageSettings.isEmpty() || keepsExif) {
      throw MediaException.unsupported(
          destination.name()
              + ": quality, lossless, sRGB and EXIF are options for an image; leave them out");
    }
    long startedNs = System.nanoTime();

    TimeWindow window =
        new TimeWindow(startUs, startUs + Math.min(durationUs, Long.MAX_VALUE - startUs));
    try (WorkerSandbox sandbox = sandboxes.get()) {
      OutputContainer container =
          Failures.naming(
              destination.name(),
              () ->
                  OutputContainer.suggestedBy(
                      containerHint, sandbox.installation().vendorContainers().keySet()));
      MediaExtractor extractor = sandbox.openExtractor(source);
      boolean seeks = startUs > 0 && extractor.isSeekable();
      PipelinePlanner planner =
          new PipelinePlanner(sandbox, source.name(), destination, container, window, seeks);
      List<TrackPipeline> pipelines = planner.plan(extractor.contents(), video, audio);
      extractor.select(pipelines.stream().map(TrackPipeline::input).toList());
      if (seeks) {
        boolean decodesSound =
            pipelines.stream()
                .anyMatch(
                    pipeline ->
                        pipeline instanceof RecodePipeline && pipeline.input().format().isAudio());
        extractor.seekTo(startUs - (decodesSound ? TrackReader.AUDIO_PRE_ROLL_US : 0));
      }

      Contents contents =
          Contents.of(
              container.name(),
              Stream.concat(
                      pipelines.stream().map(TrackPipeline::outputFormat),
                      planner.covers(extractor.contents()).stream().map(Track::format))
                  .toList(),
              KeptTags.of(extractor.contents(), keepsLocation));
      MediaMuxer muxer = sandbox.createMuxer(contents, destination);
      Optional<Duration> total =
          extractor
              .contents()
              .format()
              .get(Keys.DURATION_US)
              .map(lengthUs -> micros(Math.clamp(lengthUs - startUs, 0, durationUs)));
      TranscodeRun run =
          new TranscodeRun(
              extractor, pipelines, muxer, window, doneUs -> report(doneUs, total, startedNs));
      long writtenUs =
          run.run().orElseThrow(() -> nothingToWrite(window.isCut() && run.reachedWindow()));
      muxer.finish();
      report(writtenUs, Optional.of(micros(writtenUs)), startedNs);

      List<String> warnings = new ArrayList<>(planner.warnings());
      warnings.addAll(extractor.warnings());
      pipelines.forEach(pipeline -> warnings.addAll(pipeline.warnings()));
      warnings.addAll(run.warnings());
      return new Written(
          new Contents(
              contents.format().with(Keys.DURATION_US, writtenUs),
              contents.tracks(),
              contents.tags()),
          List.copyOf(warnings));
    }
  }

  private MediaException nothingToWrite(boolean goesOn) {
    if (goesOn) {
      return MediaException.unsupported(
          source.name()
              + ": it has no frames in the part that was asked for; ask for a later part");
    }
    return startUs > 0
        ? MediaException.unsupported(
            source.name() + ": it ends before the start that was asked for; give an earlier one")
        : MediaException.malformed(
            source.name() + ": its tracks hold no frames; get the file again");
  }

  static void checkNotOntoItself(Source source, Destination destination) {
    Optional<Path> from = source.path().filter(Files::isRegularFile);
    Optional<Path> to = destination.path().filter(Files::exists);
    try {
      if (from.isPresent() && to.isPresent() && Files.isSameFile(from.get(), to.get())) {
        throw new IOException("it is the input itself; choose another name");
      }
    } catch (IOException e) {
      throw MediaException.io(destination.name(), e);
    }
  }

  private void report(long doneUs, Optional<Duration> total, long startedNs) {
    listener.accept(
        new Progress(micros(doneUs), total, Duration.ofNanos(System.nanoTime() - startedNs)));
  }

  private static Duration micros(long timeUs) {
    return Duration.of(timeUs, ChronoUnit.MICROS);
  }
}
