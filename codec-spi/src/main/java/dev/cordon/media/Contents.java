package dev.cordon.media;

import static java.util.Comparator.naturalOrder;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a file holds.
 *
 * @param format the {@link Keys#CONTAINER}, and the file's duration and bitrate where known
 * @param tags such as {@code title}; they are a stranger's text, so escape them before display
 */
public record Contents(MediaFormat format, List<Track> tracks, Map<String, String> tags) {
  /** Takes copies, and checks that the tracks are numbered from 0. */
  public Contents {
    tracks = List.copyOf(tracks);
    tags = Collections.unmodifiableMap(new LinkedHashMap<>(tags));
    for (int index = 0; index < tracks.size(); index++) {
      if (tracks.get(index).index() != index) {
        throw new IllegalArgumentException(
            "track " + index + " is numbered " + tracks.get(index).index());
      }
    }
  }

  /** Describes a file to be written, in a container such as {@code mp4} or {@code webm}. */
  public static Contents of(String container, List<MediaFormat> tracks, Map<String, String> tags) {
    return new Contents(
        MediaFormat.EMPTY.with(Keys.CONTAINER, container),
        IntStream.range(0, tracks.size())
            .mapToObj(index -> new Track(index, tracks.get(index)))
            .toList(),
        tags);
  }

  /** Returns the first video track. */
  public Optional<Track> firstVideo() {
    return tracks.stream().filter(track -> track.format().isVideo()).findFirst();
  }

  /** Returns the first audio track. */
  public Optional<Track> firstAudio() {
    return tracks.stream().filter(track -> track.format().isAudio()).findFirst();
  }

  /** Returns the file's length, or else its longest track's, if it states either. */
  public Optional<Duration> duration() {
    return durationOf(format)
        .or(() -> tracks.stream().flatMap(track -> track.duration().stream()).max(naturalOrder()));
  }

  static Optional<Duration> durationOf(MediaFormat format) {
    return format
        .get(Keys.DURATION_US)
        .filter(lengthUs -> lengthUs > 0)
        .map(lengthUs -> Duration.of(lengthUs, ChronoUnit.MICROS));
  }

  /**
   * Returns the {@link Track#displaySize()} of the first video track, or else of the primary image.
   * A cover doesn't count.
   */
  public Optional<Size> displaySize() {
    return picture().flatMap(Track::displaySize);
  }

  /** Returns the {@link Track#rotationDegrees()} of the first video track, or else 0. */
  public int rotationDegrees() {
    return picture().map(Track::rotationDegrees).orElse(0);
  }

  /** Returns the {@link Track#frameRate()} of the first video track, or else of an animation. */
  public OptionalDouble frameRate() {
    return picture().map(Track::frameRate).orElse(OptionalDouble.empty());
  }

  private Optional<Track> picture() {
    return firstVideo()
        .or(
            () ->
                tracks.stream()
                    .filter(
                        track -> track.format().isImage() && !track.format().has(Keys.COVER_ART))
                    .findFirst());
  }
}
