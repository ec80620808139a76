package dev.cordon.internal.job.track;

import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The way of one input's track from the extractor to its {@link OutputTrack}. */
interface TrackPipeline {
  /** Returns the track that it reads. */
  Track input();

  /**
   * Starts the flow. {@code onPassed} is lent what comes through, with times from the window's
   * start, and may be called on another thread. {@code done} says that the output track has all.
   */
  void start(Consumer<Work> onPassed, CompletableFuture<?> done);

  /** Takes the track's next packet, and waits if the later stages are behind. */
  void accept(Packet packet);

  /**
   * Takes the end of the track.
   *
   * @param untilUs how long a player would stay on its last frame, or {@link Work#NO_TIME}
   */
  void drain(long untilUs);

  /** Returns false if frames are dropped on purpose. */
  default boolean keepsEveryFrame() {
    return true;
  }

  default List<String> warnings() {
    return List.of();
  }

  /** Frees its codecs for the next input. */
  default void close() {}
}
