package dev.cordon.internal.job.track;

import dev.cordon.Destination;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.hls.HlsWriter;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.job.stage.JobResult;
import dev.cordon.internal.job.stage.ProgressReports;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes the tracks of one input, or of several in turn, into a container. It runs once. */
public final class TrackTranscode {
  /** Of a join's files, so many stay open from their check to their turn. */
  private static final int MAX_OPEN_INPUTS = 4;

  private final WorkerSandbox sandbox;
  private final List<Source> sources;
  private final Destination destination;
  private final TranscodeRequest request;
  private final ProgressReports progress;
  private final List<TranscodeInput> inputs = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private List<MediaFormat> covers = List.of();
  private Map<String, String> tags = Map.of();

  public TrackTranscode(
      WorkerSandbox sandbox,
      List<Source> sources,
      Destination destination,
      TranscodeRequest request) {
    this.sandbox = sandbox;
    this.sources = sources;
    this.destination = destination;
    this.request = request;
    this.progress = new ProgressReports(request.listener());
  }

  public Transcode.Result run() {
    OutputContainer container =
        Failures.naming(
            destination.name(),
            () ->
                OutputContainer.suggestedBy(
                    request.containerHint(), sandbox.installation().vendorContainers().keySet()));
    Failures.checking(destination.name(), () -> HlsWriter.check(request, container, destination));
    List<String> leftOut = openInputs(container);
    Optional<Long> totalUs = checkedTotalUs();
    List<OutputTrack> tracks =
        new PipelinePlanner(sandbox, request, container, destination.name(), inputs, this::warn)
            .plan();
    warnings.addAll(leftOut);

    InputSequence sequence = new InputSequence(inputs, request.window(), tracks);
    TranscodeRun run = sequence.next();
    Contents contents =
        Contents.of(
            container.name(),
            Stream.concat(TrackWriter.formatsOf(tracks).stream(), covers.stream()).toList(),
            tags);
    long writtenUs;
    try (MediaMuxer muxer =
        container.name().equals(OutputContainer.HLS)
            ? HlsWriter.open(sandbox, contents, destination, request)
            : sandbox.createMuxer(contents, destination)) {
      TrackWriter writer =
          new TrackWriter(tracks, muxer, doneUs -> progress.sendIfDue(doneUs, totalUs));
      writer.start();
      TranscodeRun last = runAll(run, sequence, writer);
      writtenUs =
          writer
              .finish()
              .orElseThrow(() -> nothingToWrite(request.window().isCut() && last.reachedWindow()));
      noteWarnings(last);
      muxer.finish();
    }
    progress.sendEnd(writtenUs);
    tracks.forEach(track -> warnings.addAll(track.warnings()));
    return JobResult.lasting(writtenUs, contents, warnings);
  }

  /** Reads each input's header. Returns the warnings for the tracks that are left out. */
  private List<String> openInputs(OutputContainer container) {
    TrackSelection selection = new TrackSelection(sandbox, request, container, destination);
    List<String> leftOut = new ArrayList<>();
    for (Source source : sources) {
      MediaExtractor extractor = sandbox.openExtractor(source);
      selection.checkOptions();
      TrackSelection.Kept kept = selection.of(source.name(), extractor.contents());
      TranscodeInput input = new TranscodeInput(sandbox, source, extractor, kept.streams());
      if (inputs.isEmpty()) {
        covers = kept.covers().stream().map(Track::format).toList();
        tags = KeptTags.of(extractor.contents(), request.keepsLocation());
      }
      kept.warnings().forEach(warning -> leftOut.add(about(input, warning)));
      if (sources.size() > 1) {
        input.lookAhead();
      }
      inputs.add(input);
      if (inputs.size() > MAX_OPEN_INPUTS) {
        input.setAside();
      }
    }
    return leftOut;
  }

  /**
   * Returns the output's length by the inputs' headers, if all state one. It must be within the
   * limit.
   */
  private Optional<Long> checkedTotalUs() {
    TimeWindow window = request.window();
    double statedUs = inputs.stream().mapToDouble(input -> input.durationUs().orElse(0L)).sum();
    long keptUs =
        Math.clamp((long) statedUs - window.startUs(), 0, window.endUs() - window.startUs());
    sandbox.checkDuration(destination.name(), keptUs);
    return Optional.of(keptUs)
        .filter(unused -> inputs.stream().allMatch(input -> input.durationUs().isPresent()));
  }

  /** Returns the last run, whose warnings are not complete until the encoders have ended. */
  private TranscodeRun runAll(TranscodeRun first, InputSequence sequence, TrackWriter writer) {
    TranscodeRun run = first;
    run.run(writer);
    while (sources.size() > 1 && sequence.advancePast(run)) {
      if (run.reachedWindow() || request.window().startUs() == 0) {
        noteWarnings(run);
      }
      run.close();
      run = sequence.next();
      run.run(writer);
    }
    return run;
  }

  private void noteWarnings(TranscodeRun run) {
    run.warnings().forEach(warning -> warn(run.input(), warning));
  }

  private void warn(TranscodeInput input, String warning) {
    warnings.add(about(input, warning));
  }

  private String about(TranscodeInput input, String warning) {
    return sources.size() > 1 ? input.name() + ": " + warning : warning;
  }

  private MediaException nothingToWrite(boolean goesOn) {
    String name = sources.getLast().name();
    if (goesOn) {
      return MediaException.unsupported(
          name + ": it has no frames in the part that was asked for; ask for a later part");
    }
    return request.window().startUs() > 0
        ? MediaException.unsupported(
            name + ": it ends before the start that was asked for; give an earlier one")
        : MediaException.malformed(name + ": its tracks hold no frames; get the file again");
  }
}
