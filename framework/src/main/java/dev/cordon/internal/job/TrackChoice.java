package dev.cordon.internal.job;

import java.util.function.Predicate;
import java.util.Comparator;
import java.util.Optional;
import dev.cordon.media.MediaFormat;
import dev.cordon.CodecChoice;
import dev.cordon.media.Track;
import java.util.stream.Stream;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.media.Keys;

/** Chooses among a file's tracks as a player does: the default one of those that it can play. */
final class TrackChoice {
  private TrackChoice() {}

  /** Returns the best track, which is not {@code usable} only if none is. */
  static Optional<Track> best(Stream<Track> tracks, Predicate<Track> usable) {
    return tracks.min(
        Comparator.comparing((Track track) -> !isDescribed(track.format()))
            .thenComparing(track -> !usable.test(track))
            .thenComparing(track -> track.format().get(Keys.IS_DEFAULT, 0) == 0));
  }

  /** A broadcast announces tracks that it never sends. */
  static boolean isDescribed(MediaFormat track) {
    return track.isAudio()
        ? track.has(Keys.SAMPLE_RATE) && track.has(Keys.CHANNEL_COUNT)
        : track.has(Keys.WIDTH);
  }

  static boolean hasDecoder(Installation installation, Track track, CodecChoice choice) {
    return installation.ofType(false, track.format().type(), choice).findAny().isPresent();
  }

  /** No device decodes a video's alpha. */
  static CodecChoice decoderFor(MediaFormat track) {
    return track.isVideo() && track.get(Keys.HAS_ALPHA, 0) == 1
        ? CodecChoice.SOFTWARE_ONLY
        : CodecChoice.BEST;
  }

  /** Returns the warning for a track that a job passes over. */
  static String leftOut(Installation installation, Track track) {
    MediaFormat format = track.format();
    String reason = "";
    if ((format.isAudio() || format.isVideo())
        && !hasDecoder(installation, track, CodecChoice.BEST)) {
      reason = ", since there is no decoder for it";
    } else if ((format.isAudio() || format.isVideo()) && !isDescribed(format)) {
      reason = ", since it has no frames that can be read";
    }
    return PlainText.of("track " + track.index() + " (" + format.type() + ") is left out" + reason);
  }
}
