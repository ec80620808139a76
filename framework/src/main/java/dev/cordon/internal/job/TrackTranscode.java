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
import dev.cordon.media.Track;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the tracks of one input, or of several in turn, into a container. */
record TrackTranscode(
    WorkerSandbox sandbox,
    List<Source> sources,
    Destination destination,
    TranscodeRequest request) {
  Transcode.Result run() {
    long startedNs = System.nanoTime();

    Source source = sources.getFirst();
    TimeWindow window = request.window();
    long startUs = window.startUs();
    OutputContainer container =
        Failures.naming(
            destination.name(),
            () ->
                OutputContainer.suggestedBy(
                    request.containerHint(), sandbox.installation().vendorContainers().keySet()));
    MediaExtractor extractor = sandbox.openExtractor(source);
    boolean seeks = startUs > 0 && extractor.isSeekable();
    PipelinePlanner planner =
        new PipelinePlanner(sandbox, source.name(), destination, container, window, seeks);
    List<TrackPipeline> pipelines =
        planner.plan(extractor.contents(), request.video(), request.audio());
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
            KeptTags.of(extractor.contents(), request.keepsLocation()));
    MediaMuxer muxer = sandbox.createMuxer(contents, destination);
    Optional<Duration> total =
        extractor
            .contents()
            .format()
            .get(Keys.DURATION_US)
            .map(lengthUs -> micros(Math.clamp(lengthUs - startUs, 0, window.endUs() - startUs)));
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
    return new Transcoder.Written(
        new Contents(
            contents.format().with(Keys.DURATION_US, writtenUs),
            contents.tracks(),
            contents.tags()),
        List.copyOf(warnings));
  }

  private MediaException nothingToWrite(boolean goesOn) {
    if (goesOn) {
      return MediaException.unsupported(
          sources.getFirst().name()
              + ": it has no frames in the part that was asked for; ask for a later part");
    }
    return request.window().startUs() > 0
        ? MediaException.unsupported(
            sources.getFirst().name()
                + ": it ends before the start that was asked for; give an earlier one")
        : MediaException.malformed(
            sources.getFirst().name() + ": its tracks hold no frames; get the file again");
  }

  private void report(long doneUs, Optional<Duration> total, long startedNs) {
    request
        .listener()
        .accept(
            new Transcode.Progress(
                micros(doneUs), total, Duration.ofNanos(System.nanoTime() - startedNs)));
  }

  private static Duration micros(long timeUs) {
    return Duration.of(timeUs, ChronoUnit.MICROS);
  }
}
