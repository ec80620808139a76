package dev.cordon.internal.job;

import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.Track;
import java.util.List;
import java.util.OptionalInt;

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

  /** Returns the first track of the most preferred kind that a file has. */
  Track choose(Contents contents, OptionalInt index) {
    return preferred.stream()
        .flatMap(
            kind ->
                contents.tracks().stream()
                    .filter(track -> track.format().type().startsWith(kind + "/")))
        .filter(track -> index.isEmpty() || track.index() == index.getAsInt())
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
