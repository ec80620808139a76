package dev.cordon.session;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Step;
import org.jspecify.annotations.Nullable;

/**
 * The flow of steps to a codec, and of its output back. No call blocks; each is made while holding
 * the codec's monitor, which is notified when something changes.
 */
sealed interface CodecChannel permits WorkerChannel, MovingChannel {
  BlockPool blockPool();

  boolean hasRoom();

  /** Returns whether all steps are done and all output is taken. */
  boolean isIdle();

  /** Throws the codec's failure, once the output that came before it is taken. */
  void check();

  /** Takes over a step, and the frame in it. */
  void submit(Step step);

  /** Returns the next output without taking it. */
  @Nullable Work peek();

  /** Takes what {@link #peek()} has just returned. */
  Work take();

  void flush();

  void close();
}
