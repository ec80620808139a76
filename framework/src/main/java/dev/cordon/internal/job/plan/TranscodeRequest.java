package dev.cordon.internal.job.plan;

import dev.cordon.Transcode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * All that a caller asked of a transcode.
 *
 * @param containerHint a file's name or a bare extension
 * @param tracks the indexes of the tracks to keep; none for the main ones, or for all
 * @param renditionHeights the heights of HLS's renditions; none for a single playlist
 */
public record TranscodeRequest(
    String containerHint,
    TrackRequest video,
    TrackRequest audio,
    TimeWindow window,
    boolean keepsLocation,
    boolean keepsAllTracks,
    List<Integer> tracks,
    List<Integer> renditionHeights,
    Optional<Duration> segmentLength,
    Consumer<Transcode.Progress> listener) {
  /** Returns whether the caller has chosen the tracks, in place of the main ones. */
  public boolean choosesTracks() {
    return keepsAllTracks || !tracks.isEmpty();
  }
}
