package dev.cordon.internal.job;

import dev.cordon.CodecCapabilities;
import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Transcode;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses the tracks that a transcode keeps, and builds a pipeline for each. */
final class PipelinePlanner {
  private final WorkerSandbox sandbox;
  private final String sourceName;
  private final String destinationName;
  private final OutputContainer container;
  private final TimeWindow window;
  private final boolean sought;
  private final int maxCovers;
  private final List<String> warnings = new ArrayList<>();

  PipelinePlanner(
      WorkerSandbox sandbox,
      String sourceName,
      Destination destination,
      OutputContainer container,
      TimeWindow window,
      boolean sought) {
    this.sandbox = sandbox;
    this.sourceName = sourceName;
    this.destinationName = destination.name();
    this.maxCovers = container.maxCovers(destination);
    this.container = container;
    this.window = window;
    this.sought = sought;
  }

  List<TrackPipeline> plan(Contents contents, TrackRequest video, TrackRequest audio) {
    List<TrackPipeline> pipelines =
        Stream.concat(
                pipeline(contents, true, video).stream(), pipeline(contents, false, audio).stream())
            .toList();
    if (pipelines.isEmpty()) {
      throw MediaException.unsupported(
          sourceName
              + ": it has no track to put into "
              + container.name()
              + "; 'cordon probe' lists its tracks");
    }
    pipelines.forEach(pipeline -> Losses.of(pipeline, container, warnings::add));
    for (Track track : contents.tracks()) {
      boolean declined =
          (track.format().isVideo() && video.asksFor(Transcode.NONE))
              || (track.format().isAudio() && audio.asksFor(Transcode.NONE));
      if (!declined
          && !covers(contents).contains(track)
          && pipelines.stream().noneMatch(pipeline -> pipeline.input().equals(track))) {
        warnings.add(TrackChoice.leftOut(sandbox, track));
      }
    }
    return pipelines;
  }

  /** Returns the cover art that the container can hold. It needs no pipeline. */
  List<Track> covers(Contents contents) {
    return contents.tracks().stream()
        .filter(track -> container.holdsCover(track.format()))
        .limit(maxCovers)
        .toList();
  }

  List<String> warnings() {
    return warnings;
  }

  private Optional<TrackPipeline> pipeline(Contents contents, boolean video, TrackRequest request) {
    if (request.asksFor(Transcode.NONE)) {
      Failures.checking(
          destinationName,
          () -> TranscodeSettings.checkLeftOut(request, video ? "video" : "audio"));
      return Optional.empty();
    }
    if (container.formats(video).isEmpty()) {
      if (!request.equals(TrackRequest.DEFAULT)) {
        throw MediaException.unsupported(
            destinationName
                + ": it can hold no "
                + (video ? "video" : "audio")
                + "; choose another container, or leave those options out");
      }
      return Optional.empty();
    }
    boolean copies = request.asksFor(Transcode.COPY);
    return TrackChoice.best(
            contents.tracks().stream().filter(track -> isOfKind(track.format(), video)),
            track -> copies ? holds(track.format().type()) : TrackChoice.canDecode(sandbox, track))
        .filter(track -> !isEmptyBesideAnother(track, contents))
        .map(
            track ->
                copies
                    ? Failures.naming(destinationName, () -> copy(track, request))
                    : recode(track, request, contents));
  }

  private static boolean isOfKind(MediaFormat track, boolean video) {
    return video ? track.isVideo() || Animation.is(track) : track.isAudio();
  }

  /** A player plays a file's video though its audio is empty, and the other way round. */
  private boolean isEmptyBesideAnother(Track track, Contents contents) {
    boolean video = !track.format().isAudio();
    return !TrackChoice.isDescribed(track.format())
        && TrackChoice.canDecode(sandbox, track)
        && !container.formats(!video).isEmpty()
        && contents.tracks().stream()
            .anyMatch(
                other ->
                    isOfKind(other.format(), !video) && TrackChoice.isDescribed(other.format()));
  }

  private boolean holds(String type) {
    return container.formats(type.startsWith("video/")).stream()
        .anyMatch(format -> ShortNames.typeOf(format).orElseThrow().equals(type));
  }

  /** The advice names only what can be encoded here; a container holds more, as copies. */
  private void checkHolds(String type) {
    if (!holds(type)) {
      throw MediaException.unsupported(
          container.name()
              + " can't hold "
              + type
              + "; choose another container, or one of the codecs "
              + container.formats(type.startsWith("video/")).stream()
                  .filter(this::hasEncoder)
                  .collect(Collectors.joining(", ")));
    }
  }

  private boolean hasEncoder(String shortName) {
    return ShortNames.typeOf(shortName).stream()
        .flatMap(type -> sandbox.installation().ofType(true, type, CodecChoice.BEST))
        .findAny()
        .isPresent();
  }

  private TrackPipeline copy(Track track, TrackRequest request) {
    if (!request.equals(TrackRequest.DEFAULT.withCodec(Transcode.COPY))) {
      throw MediaException.unsupported(
          "a track that is copied keeps its size, rate, channels, loudness and bitrate; name a"
              + " codec, or leave those out");
    }
    if (track.format().isImage()) {
      throw MediaException.unsupported("an animation can't be copied into a video; name a codec");
    }
    checkHolds(track.format().type());
    return new CopyPipeline(track, window, sought, container);
  }

  private TrackPipeline recode(Track track, TrackRequest asked, Contents contents) {
    boolean animates = track.format().isImage();
    MediaFormat source = animates ? Animation.asVideo(track.format()) : track.format();
    Failures.checking(sourceName, () -> checkDecodable(track));
    TrackRequest request =
        Failures.naming(
            sourceName,
            () -> TranscodeSettings.resolve(asked, track.format(), sandbox.installation()));
    Target target = Failures.naming(destinationName, () -> target(source, request));
    Recoding planned =
        Failures.naming(
            sourceName,
            () ->
                source.isVideo()
                    ? VideoRecoding.plan(
                        source, target.type, target.capabilities, request, container, warnings::add)
                    : AudioRecoding.plan(
                        source, target.type, target.capabilities, request, warnings::add));
    Failures.checking(destinationName, () -> TranscodeSettings.checkBitrate(planned.encoded()));
    Recoding recoding =
        animates
            ? Animation.adapt(planned)
            : contents.firstVideo().isEmpty() ? AudioRecoding.alone(planned) : planned;
    MediaFormat decoded = track.format().with(recoding.decoded()).with(request.decoderSettings());
    return new RecodePipeline(
        track,
        window,
        sandbox.createDecoder(
            CodedLoudness.unlessAsked(decoded), TrackChoice.decoderFor(decoded), sourceName),
        sandbox.createConverter(recoding.converted(), sourceName),
        sandbox.createEncoder(recoding.encoded(), target.choice, destinationName));
  }

  private void checkDecodable(Track track) {
    String type = track.format().type();
    if (!track.format().isImage()
        && sandbox.installation().all().stream()
            .noneMatch(codec -> !codec.isEncoder() && codec.types().contains(type))) {
      throw MediaException.unsupported(
          PlainText.of(
              "there is no decoder for "
                  + type
                  + "; 'cordon codecs' lists what is installed, and --"
                  + (track.format().isAudio() ? "audio" : "video")
                  + "-codec none leaves the track out"));
    }
    sandbox.acceptedFormats().require(type);
  }

  private record Target(String type, CodecChoice choice, CodecCapabilities capabilities) {}

  private Target target(MediaFormat source, TrackRequest request) {
    boolean video = source.isVideo();
    Installation installation = sandbox.installation();
    String name = request.codec().orElse(container.formats(video).getFirst());
    String kind = video ? "video" : "audio";
    String type =
        ShortNames.typeOf(name)
            .or(
                () ->
                    installation
                        .named(name)
                        .filter(MediaCodecInfo::isEncoder)
                        .map(codec -> codec.types().getFirst()))
            .filter(found -> found.startsWith(kind + "/"))
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        "there is no "
                            + kind
                            + " encoder '"
                            + name
                            + "'; use a name from 'cordon codecs', copy, none, or a short name such"
                            + " as "
                            + container.formats(video).getFirst()));
    checkHolds(type);
    CodecChoice choice =
        ShortNames.typeOf(name).isPresent() ? CodecChoice.BEST : CodecChoice.named(name);
    return installation
        .ofType(true, type, choice)
        .min(
            Comparator.comparing(
                codec -> video && !VideoRecoding.keepsDepth(source, codec.capabilities(type))))
        .map(codec -> new Target(type, choice, codec.capabilities(type)))
        .orElseThrow(
            () -> installation.noCodecFor(true, MediaFormat.EMPTY.with(Keys.MIME, type), choice));
  }
}
