package dev.cordon.internal.codec;

import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaException;
import java.util.Optional;

/** Told what befalls streams. It is called with a codec's lock held, so it must not block. */
public interface StreamObserver {
  /** Ignores everything. */
  StreamObserver NONE = new StreamObserver() {};

  /**
   * A vendor's codec crashed or hung.
   *
   * @param input the same for the same file; nothing if the worker was killed from outside
   */
  default void crashed(InstalledCodec codec, Optional<String> input, MediaException failure) {}

  /** A decoder has handed its stream to a better one. */
  default void moved(InstalledCodec from, InstalledCodec to) {}

  /** A stream carries on without the decoder that it had. */
  default void recovered(InstalledCodec to, String message) {}
}
