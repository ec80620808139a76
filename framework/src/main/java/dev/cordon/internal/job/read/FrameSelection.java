package dev.cordon.internal.job.read;

import dev.cordon.MediaExtractor;
import dev.cordon.media.Frame;
import java.util.List;
import java.util.Optional;

/** Those of a track's frames that a reader gives: all, the key frames, or samples. */
interface FrameSelection {
  /** Returns the next frame, which the caller closes. */
  Optional<Frame> next();

  /**
   * Starts afresh, now that the extractor is at or before a time. Earlier frames may come first.
   */
  void startAt(long timeUs);

  default List<String> warnings() {
    return List.of();
  }

  /** Releases what the sandbox doesn't. Any thread may call this. */
  default void close() {}

  /** Every frame. */
  record All(MediaExtractor extractor, DecodeLoop decoding) implements FrameSelection {
    @Override
    public Optional<Frame> next() {
      return decoding.next();
    }

    @Override
    public void startAt(long timeUs) {
      decoding.start(extractor::read);
    }
  }
}
