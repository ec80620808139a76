package dev.cordon.internal.job.read;

import dev.cordon.internal.job.plan.TrackChoice;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.Track;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a reader is after. */
public enum TrackKind {
  VIDEO("video"),
  AUDIO("audio"),
  IMAGE("image"),
  PICTURE("video", "image"),
  ANY("video", "audio", "image");

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable one.
  private final List<String> preferred;

  TrackKind(String... preferred) {
    this.preferred = List.of(preferred);
  }

  /**
   * Returns the first track that can be decoded, of the most preferred kind that a file has. A
   * picture of the file comes from the default track, as a player would show it.
   */
  Track choose(Contents contents, OptionalInt index, Predicate<Track> decodable) {
    return preferred.stream()
        .flatMap(
            kind -> {
              Stream<Track> tracks =
                  contents.tracks().stream()
                      .filter(track -> track.format().type().startsWith(kind + "/"))
                      .filter(track -> index.isEmpty() || track.index() == index.getAsInt());
              return (this == PICTURE && kind.equals("video")
                      ? TrackChoice.best(tracks, decodable)
                      : TrackChoice.first(tracks, decodable))
                  .stream();
            })
        .findFirst()
        .orElseThrow(
            () ->
                MediaException.unsupported(
                    "it has no "
                        + String.join(" or ", preferred)
                        + " track"
                        + (index.isPresent() ? " " + index.getAsInt() : "")
                        + "; 'cordon probe' lists its tracks"));
  }
}
