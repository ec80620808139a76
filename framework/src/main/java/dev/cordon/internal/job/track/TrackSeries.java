package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;

/**
 * The tracks that follow each other in one track of the output: each input's first video, say, or
 * each one's second audio track.
 *
 * @param tracks in the inputs' order; an input may have none
 */
record TrackSeries(TrackCategory category, SequencedMap<TranscodeInput, Track> tracks) {
  static List<TrackSeries> of(List<TranscodeInput> inputs) {
    record Place(TrackCategory category, int number) {}
    Map<Place, TrackSeries> all = new LinkedHashMap<>();
    for (TranscodeInput input : inputs) {
      Map<TrackCategory, Integer> counts = new EnumMap<>(TrackCategory.class);
      for (Track track : input.tracks()) {
        TrackCategory category = TrackCategory.of(track.format());
        all.computeIfAbsent(
                new Place(category, counts.merge(category, 1, Integer::sum)),
                unused -> new TrackSeries(category, new LinkedHashMap<>()))
            .tracks
            .put(input, track);
      }
    }
    return new ArrayList<>(all.values());
  }

  TranscodeInput firstInput() {
    return tracks.firstEntry().getKey();
  }

  MediaFormat firstFormat() {
    return tracks.firstEntry().getValue().format();
  }

  List<MediaFormat> formats() {
    return tracks.values().stream().map(Track::format).toList();
  }

  Optional<Track> trackOf(TranscodeInput input) {
    return Optional.ofNullable(tracks.get(input));
  }
}
