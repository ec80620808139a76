package dev.cordon.internal.job.track;

import static dev.cordon.internal.job.plan.TrackCategory.AUDIO;
import static dev.cordon.internal.job.plan.TrackCategory.SUBTITLES;
import static dev.cordon.internal.job.plan.TrackCategory.VIDEO;

import dev.cordon.Destination;
import dev.cordon.Transcode;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.ContainerFeatures;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.SubtitleTypes;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.plan.TrackChoice;
import dev.cordon.internal.job.plan.TrackRequest;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.job.plan.TranscodeSettings;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the tracks of an input that a transcode keeps, and refuses what the output can't hold.
 */
record TrackSelection(
    WorkerSandbox sandbox,
    TranscodeRequest request,
    OutputContainer container,
    Destination destination) {
  /**
   * What is kept of one input.
   *
   * @param streams its video, audio and subtitles, in the output's order
   * @param covers its cover art, which has no packets to read
   */
  record Kept(List<Track> streams, List<Track> covers, List<String> warnings) {}

  /** Refuses options for a kind of track that the output won't have. */
  void checkOptions() {
    for (TrackCategory category : List.of(VIDEO, AUDIO)) {
      TrackRequest options = optionsFor(category);
      if (options.asksFor(Transcode.NONE)) {
        Failures.checking(
            destination.name(), () -> TranscodeSettings.checkLeftOut(options, category.label()));
      } else if (!hasPlaceFor(category) && !options.equals(TrackRequest.DEFAULT)) {
        throw MediaException.unsupported(
            destination.name()
                + ": it can hold no "
                + category.label()
                + "; choose another container, or leave those options out");
      }
    }
  }

  Kept of(String sourceName, Contents contents) {
    List<Track> candidates =
        request.tracks().isEmpty()
            ? contents.tracks()
            : request.tracks().stream()
                .map(index -> numbered(index, sourceName, contents))
                .toList();
    List<Track> covers =
        candidates.stream()
            .filter(track -> container.holdsCover(track.format()))
            .limit(container.maxCovers(destination))
            .toList();
    List<Track> streams =
        request.choosesTracks()
            ? candidates.stream()
                .filter(track -> !covers.contains(track) && isWanted(track))
                .toList()
            : mainTracks(contents);
    if (streams.isEmpty()) {
      throw MediaException.unsupported(
          sourceName
              + ": it has no track to put into "
              + container.name()
              + "; 'cordon probe' lists its tracks");
    }
    streams.stream()
        .filter(track -> request.choosesTracks() || categoryOf(track) == SUBTITLES)
        .forEach(track -> checkPlace(track, streams, sourceName));
    return new Kept(
        streams,
        covers,
        candidates.stream()
            .filter(track -> !streams.contains(track) && !covers.contains(track))
            .filter(track -> !isDeclined(track))
            .filter(track -> !holdsOnlySubtitles() || categoryOf(track) == SUBTITLES)
            .map(track -> TrackChoice.leftOut(sandbox, track))
            .toList());
  }

  private static Track numbered(int index, String sourceName, Contents contents) {
    int count = contents.tracks().size();
    if (index >= count) {
      throw MediaException.unsupported(
          sourceName
              + ": it has no track "
              + index
              + ", only "
              + (count == 1 ? "track 0" : "0 to " + (count - 1))
              + "; 'cordon probe' lists its tracks");
    }
    return contents.tracks().get(index);
  }

  /** All tracks are those that play. A broadcast announces some that it never sends. */
  private boolean isWanted(Track track) {
    return !request.keepsAllTracks()
        || switch (categoryOf(track)) {
          case VIDEO, AUDIO -> !isDeclined(track) && TrackChoice.isDescribed(track.format());
          case SUBTITLES -> true;
          case COVER, DATA -> false;
        };
  }

  private boolean isDeclined(Track track) {
    TrackCategory category = categoryOf(track);
    return (category == VIDEO || category == AUDIO) && optionsFor(category).asksFor(Transcode.NONE);
  }

  private void checkPlace(Track track, List<Track> all, String sourceName) {
    whyNoPlaceFor(track, all)
        .ifPresent(
            reason -> {
              throw MediaException.unsupported(
                  sourceName
                      + ": "
                      + PlainText.of("track " + track.index() + " (" + track.format().type() + ")")
                      + " can't go into "
                      + destination.name()
                      + ", since "
                      + reason);
            });
  }

  private Optional<String> whyNoPlaceFor(Track track, List<Track> all) {
    TrackCategory category = categoryOf(track);
    String advice = "; choose other tracks, or another container such as .mkv";
    if (category == TrackCategory.DATA || category == TrackCategory.COVER) {
      return Optional.of("it is no video, audio, subtitles or cover that fits; leave it out");
    }
    if (isDeclined(track)) {
      return Optional.of("the " + category.label() + " codec is none; leave one of them out");
    }
    if (!hasPlaceFor(category)) {
      return Optional.of(container.name() + " holds no " + category.label() + advice);
    }
    if (category == SUBTITLES && SubtitleTypes.toWrite(track.format(), container).isEmpty()) {
      return Optional.of(
          "only the text of SRT, WebVTT, ASS and MP4 can be converted, and no bitmaps" + advice);
    }
    boolean isFirst =
        all.stream()
                .filter(other -> categoryOf(other) == category)
                .findFirst()
                .orElseThrow()
                .index()
            == track.index();
    return isFirst || ContainerFeatures.holdsSeveral(container, category)
        ? Optional.empty()
        : Optional.of(container.name() + " holds only one track of " + category.label() + advice);
  }

  private List<Track> mainTracks(Contents contents) {
    if (holdsOnlySubtitles()) {
      return TrackChoice.best(
              tracksOf(SUBTITLES, contents),
              track -> SubtitleTypes.toWrite(track.format(), container).isPresent())
          .stream()
          .toList();
    }
    return Stream.of(VIDEO, AUDIO)
        .filter(category -> hasPlaceFor(category) && !optionsFor(category).asksFor(Transcode.NONE))
        .flatMap(category -> mainTrack(category, contents).stream())
        .toList();
  }

  private Optional<Track> mainTrack(TrackCategory category, Contents contents) {
    boolean copies = optionsFor(category).asksFor(Transcode.COPY);
    return TrackChoice.best(
            tracksOf(category, contents),
            track ->
                copies
                    ? container.holds(track.format().type())
                    : TrackChoice.canDecode(sandbox, track))
        .filter(track -> !isEmptyBesideAnother(track, contents));
  }

  /** A player plays a file's video though its audio is empty, and the other way round. */
  private boolean isEmptyBesideAnother(Track track, Contents contents) {
    TrackCategory other = categoryOf(track) == VIDEO ? AUDIO : VIDEO;
    return !TrackChoice.isDescribed(track.format())
        && TrackChoice.canDecode(sandbox, track)
        && hasPlaceFor(other)
        && tracksOf(other, contents).anyMatch(found -> TrackChoice.isDescribed(found.format()));
  }

  private boolean holdsOnlySubtitles() {
    return !hasPlaceFor(VIDEO) && !hasPlaceFor(AUDIO) && hasPlaceFor(SUBTITLES);
  }

  private boolean hasPlaceFor(TrackCategory category) {
    return category == SUBTITLES
        ? SubtitleTypes.fitInto(container)
        : !container.formats(category == VIDEO).isEmpty();
  }

  private TrackRequest optionsFor(TrackCategory category) {
    return category == VIDEO ? request.video() : request.audio();
  }

  private static Stream<Track> tracksOf(TrackCategory category, Contents contents) {
    return contents.tracks().stream().filter(track -> categoryOf(track) == category);
  }

  private static TrackCategory categoryOf(Track track) {
    return TrackCategory.of(track.format());
  }
}
