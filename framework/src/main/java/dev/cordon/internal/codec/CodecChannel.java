package dev.cordon.internal.codec;

import dev.cordon.media.BlockPool;
import dev.cordon.media.MediaException;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import org.jspecify.annotations.Nullable;

/**
 * The flow of steps to a codec, and of its output back. No call blocks. Each is made while holding
 * the codec's {@link CodecLock}, which is signalled when something changes.
 */
public interface CodecChannel {
  BlockPool blockPool();

  boolean hasRoom();

  /** Returns whether all steps are done and all output is taken. */
  boolean isIdle();

  /** Returns the codec's failure, once the output that came before it is taken. */
  @Nullable MediaException failure();

  /** Returns the next output without taking it. */
  @Nullable Work peek();

  /** Acts on what has happened since the last call. The queries above change nothing. */
  default void advance() {}

  /** Takes over a step, and the frame in it. */
  void submit(Step step);

  /** Takes what {@link #peek()} has just returned. */
  Work take();

  /** Drops all input and output that is on its way. */
  void flush();

  void close();
}
