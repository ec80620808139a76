package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One track of a transcode's output, with its renditions. It takes the inputs one by one. */
interface OutputTrack {
  /**
   * One input's turn.
   *
   * @param window what is kept of it, on its own timeline
   * @param sought whether its packets start at the key frame before the window
   * @param offsetUs where the window starts in the output
   */
  record Part(TranscodeInput input, TimeWindow window, boolean sought, long offsetUs) {}

  /** Returns the format of each rendition. */
  List<MediaFormat> formats();

  /**
   * Starts the flow. A packet's track is the number of its rendition. The output may be called on
   * other threads, and {@code done} follows its last call.
   */
  void start(Consumer<Packet> output, CompletableFuture<?> done);

  /** Returns the way in for an input's packets, or nothing if that has none for this track. */
  Optional<TrackPipeline> open(Part part);

  /** Fills audio with silence up to a time. No pipeline of this track may be running. */
  default void padTo(long timeUs) {}

  /** Takes the end of the last input. */
  void finish();

  default List<String> warnings() {
    return List.of();
  }
}
