package dev.cordon.internal.job.track;

import static java.util.Objects.requireNonNull;

import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.read.TrackReader;
import dev.cordon.internal.job.stage.Completion;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Moves one input's packets into the pipelines of the output's tracks, until all is through. */
final class TranscodeRun {
  /** Muxers keep the tracks of a file closer together than this. */
  static final long MAX_SKEW_US = 10_000_000;

  private static final long SILENCE_STEP_US = 500_000;

  private final OutputTrack.Part part;
  private final TimeWindow window;
  private final List<TrackPipeline> pipelines = new ArrayList<>();

  /** The output's tracks that this input has nothing for. */
  private final List<OutputTrack> unfed = new ArrayList<>();

  private final Map<Integer, LengthCheck> lengths = new LinkedHashMap<>();
  private final Map<Integer, TrackPipeline> hungry = new HashMap<>();
  private long paddedUs;

  /** Opens the codecs for a window of an input, which is to start at {@code offsetUs}. */
  TranscodeRun(TranscodeInput input, TimeWindow window, long offsetUs, List<OutputTrack> outputs) {
    this.part = new OutputTrack.Part(input, window, input.startAt(window.startUs()), offsetUs);
    this.window = window;
    outputs.forEach(
        output -> output.open(part).ifPresentOrElse(pipelines::add, () -> unfed.add(output)));
    for (TrackPipeline pipeline : pipelines) {
      hungry.put(pipeline.input().index(), pipeline);
      lengths.put(
          pipeline.input().index(),
          new LengthCheck(pipeline.input(), window, pipeline.keepsEveryFrame()));
    }
    if (part.sought()) {
      boolean decodesSound =
          pipelines.stream()
              .anyMatch(
                  pipeline ->
                      pipeline instanceof RecodePipeline && pipeline.input().format().isAudio());
      input.seekTo(window.startUs(), decodesSound ? TrackReader.AUDIO_PRE_ROLL_US : 0);
    } else {
      input.selected();
    }
  }

  TranscodeInput input() {
    return part.input();
  }

  void run(TrackWriter writer) {
    Completion completion = new Completion(pipelines.size());
    pipelines.forEach(
        pipeline -> pipeline.start(lengthOf(pipeline)::noteWritten, completion.newTask()));
    while (!hungry.isEmpty() && !completion.isDone()) {
      Optional<Packet> next = part.input().read();
      if (next.isEmpty()) {
        hungry.values().forEach(pipeline -> drain(pipeline, stayUntilUs(pipeline)));
        break;
      }
      route(next.get());
      writer.report();
    }
    writer.await(completion);
  }

  private void route(Packet packet) {
    TrackPipeline pipeline = hungry.get(packet.track());
    if (pipeline == null) {
      if (packet.decodeTimeUs() > MAX_SKEW_US
          && packet.decodeTimeUs() - MAX_SKEW_US > window.endUs()) {
        // The next cue may be an hour away.
        List.copyOf(hungry.values()).stream().filter(TranscodeRun::isSubtitles).forEach(this::cut);
      }
      return;
    }
    // No packet is presented before it is decoded, so none after this one is wanted. Only after one
    // that an edit hides may the times step back.
    if (packet.decodeTimeUs() >= window.endUs() && !packet.isDecodeOnly()) {
      cut(pipeline);
    } else {
      lengthOf(pipeline).noteRead(packet);
      pipeline.accept(packet);
      if (!unfed.isEmpty() && !isSubtitles(pipeline) && !packet.isDecodeOnly()) {
        padUpTo(packet.decodeTimeUs());
      }
    }
  }

  /** Silence keeps pace with the other tracks, so that the muxer can interleave them. */
  private void padUpTo(long timeUs) {
    if (timeUs > window.startUs() + paddedUs + SILENCE_STEP_US) {
      paddedUs = timeUs - window.startUs();
      unfed.forEach(output -> output.padTo(part.offsetUs() + paddedUs));
    }
  }

  private void cut(TrackPipeline pipeline) {
    hungry.remove(pipeline.input().index());
    drain(pipeline, window.endUs());
  }

  /** In a cut, a video's last picture shows for as long as the audio goes on. */
  private long stayUntilUs(TrackPipeline pipeline) {
    if (!window.isCut() || !pipeline.input().format().isVideo()) {
      return lengthOf(pipeline).staysUntilUs();
    }
    return Math.min(window.endUs(), readUntilUs());
  }

  private void drain(TrackPipeline pipeline, long untilUs) {
    lengthOf(pipeline).noteEnd(untilUs);
    pipeline.drain(untilUs);
  }

  private LengthCheck lengthOf(TrackPipeline pipeline) {
    return requireNonNull(lengths.get(pipeline.input().index()));
  }

  private static boolean isSubtitles(TrackPipeline pipeline) {
    return TrackCategory.of(pipeline.input().format()) == TrackCategory.SUBTITLES;
  }

  /** Subtitles tell an input's length only where there is nothing else. */
  private Stream<LengthCheck> timedTracks() {
    boolean onlySubtitles = pipelines.stream().allMatch(TranscodeRun::isSubtitles);
    return pipelines.stream()
        .filter(pipeline -> onlySubtitles || !isSubtitles(pipeline))
        .map(this::lengthOf);
  }

  /** Returns how far {@link #run} saw the input go, on its own timeline. */
  long readUntilUs() {
    return timedTracks().mapToLong(LengthCheck::readUntilUs).max().orElseThrow();
  }

  /** Returns whether {@link #run} saw the input go on past the window's start. */
  boolean reachedWindow() {
    return readUntilUs() > window.startUs();
  }

  /** Returns how long the input plays in a join: as long as its longest track. */
  long lengthUs() {
    return timedTracks().mapToLong(LengthCheck::writtenUntilUs).reduce(paddedUs, Math::max);
  }

  /** Returns what the input lost on its way. */
  List<String> warnings() {
    return Stream.of(
            part.input().warnings().stream(),
            pipelines.stream().flatMap(pipeline -> pipeline.warnings().stream()),
            lengths.values().stream().flatMap(check -> check.warning().stream()))
        .flatMap(warnings -> warnings)
        .toList();
  }

  void close() {
    pipelines.forEach(TrackPipeline::close);
    part.input().close();
  }
}
