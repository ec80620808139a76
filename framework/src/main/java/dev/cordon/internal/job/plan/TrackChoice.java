package dev.cordon.internal.job.plan;

import dev.cordon.CodecChoice;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Track;
import dev.cordon.sandbox.host.PlainText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses among a file's tracks as a player does: the default one of those that it can play. */
public final class TrackChoice {
  private TrackChoice() {}

  /** Returns the best track, which is not {@code usable} only if none is. */
  public static Optional<Track> best(Stream<Track> tracks, Predicate<Track> usable) {
    return first(
        tracks.sorted(Comparator.comparing(track -> track.format().get(Keys.IS_DEFAULT, 0) == 0)),
        usable);
  }

  /** As {@link #best}, whichever track is the default. */
  public static Optional<Track> first(Stream<Track> tracks, Predicate<Track> usable) {
    return tracks.min(
        Comparator.comparing((Track track) -> !usable.test(track))
            .thenComparing(track -> !isDescribed(track.format())));
  }

  /** Returns the warnings for the tracks of its kind that a reader had to pass to get to one. */
  public static List<String> passedOver(WorkerSandbox sandbox, Contents contents, Track chosen) {
    return contents.tracks().subList(0, chosen.index()).stream()
        .filter(
            track ->
                chosen.format().isAudio() ? track.format().isAudio() : track.format().isVideo())
        .filter(track -> !canDecode(sandbox, track))
        .map(track -> leftOut(sandbox, track))
        .toList();
  }

  /** A broadcast announces tracks that it never sends. */
  public static boolean isDescribed(MediaFormat track) {
    return track.isAudio()
        ? track.has(Keys.SAMPLE_RATE) && track.has(Keys.CHANNEL_COUNT)
        : track.has(Keys.WIDTH);
  }

  public static boolean canDecode(WorkerSandbox sandbox, Track track) {
    String type = track.format().type();
    return sandbox.acceptedFormats().contains(type)
        && sandbox.installation().ofType(false, type, CodecChoice.BEST).findAny().isPresent();
  }

  /** No device decodes a video's alpha. */
  public static CodecChoice decoderFor(MediaFormat track) {
    return track.isVideo() && track.get(Keys.HAS_ALPHA, 0) == 1
        ? CodecChoice.SOFTWARE_ONLY
        : CodecChoice.BEST;
  }

  /** Returns the warning for a track that a job passes over. */
  public static String leftOut(WorkerSandbox sandbox, Track track) {
    MediaFormat format = track.format();
    boolean plays = format.isAudio() || format.isVideo();
    String reason = "";
    if (plays && !sandbox.acceptedFormats().contains(format.type())) {
      reason = ", since the setting accepted-formats doesn't list it";
    } else if (plays && !canDecode(sandbox, track)) {
      reason = ", since there is no decoder for it";
    } else if (plays && !isDescribed(format)) {
      reason = ", since it has no frames that can be read";
    }
    return PlainText.of("track " + track.index() + " (" + format.type() + ") is left out" + reason);
  }
}
