package dev.cordon;

import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Track;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The frames of one track, in presentation order. One thread uses it; any may close it.
 *
 * {@snippet :
 * try (FrameReader<VideoFrame> video = cordon.readVideo(upload)) {
 *   for (VideoFrame frame : video) {
 *     analyse(frame.plane(0), frame.timeUs());
 *   }
 * }
 * }
 */
@ProviderType
public interface FrameReader<F extends Frame> extends Iterable<F>, AutoCloseable {
  /** Returns all that the file holds. */
  Contents contents();

  /**
   * Returns the track that is read. A video's pictures are not turned, unless {@link
   * ReadOptions#withUpright()} asks for that; its format says how to show them.
   */
  Track track();

  /** Returns the decoder. */
  MediaCodecInfo codec();

  /**
   * Returns the sandbox that it runs in. An encoder that is created there shares its worker and its
   * limits, and takes its frames without a copy. Closing the reader closes the sandbox.
   */
  Sandbox sandbox();

  /** Returns the next frame, which the caller closes; nothing at the end. */
  Optional<F> read();

  /** Goes through the remaining frames, and closes each as it moves on. Retain one to keep it. */
  @Override
  Iterator<F> iterator();

  /**
   * Makes the next frame the picture that shows at a time, or the sound from that time on. A reader
   * that samples starts its samples there.
   */
  void seekTo(Duration time);

  /** Returns what was lost so far from a file that could still be decoded. */
  List<String> warnings();

  /** Ends the job, and releases every frame that came from it. */
  @Override
  void close();
}
