package dev.cordon.internal.job;

import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** One track's way from the extractor to the muxer. */
interface TrackPipeline {
  /** Returns the track that it reads. */
  Track input();

  /** Returns the format of the track that it writes. */
  MediaFormat outputFormat();

  /**
   * Starts the flow. The output may be called on another thread, and {@code done} follows its last
   * call.
   */
  void start(Consumer<Packet> output, CompletableFuture<?> done);

  /** Takes the track's next packet, and waits if the later stages are behind. */
  void accept(Packet packet);

  /**
   * Takes the end of the track.
   *
   * @param untilUs how long a player would stay on its last frame, or {@link Work#NO_TIME}
   */
  void drain(long untilUs);

  List<String> warnings();
}
