package dev.cordon.sandbox.host;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One job's place in a {@link MemoryBudget}: what it is expected to need, which is kept from others
 * until it has had time to take it.
 */
public final class MemoryClaim implements AutoCloseable {
  /** For work that takes no turn, and wherever memory has no bound. */
  public static final MemoryClaim NONE = new MemoryClaim(null, null);

  /** How a wait has ended. */
  public enum Outcome {
    GRANTED,
    QUEUE_FULL,
    TIMED_OUT
  }

  private final @Nullable MemoryQueue queue;
  private final @Nullable Thread guard;

  MemoryClaim(@Nullable MemoryQueue queue, @Nullable Thread guard) {
    this.queue = queue;
    this.guard = guard;
  }

  /**
   * Waits until there is room for the job's worker.
   *
   * @throws dev.cordon.media.MediaException of kind {@code CANCELLED} on an interrupt or a close
   */
  public Outcome awaitTurn(Duration patience) {
    return queue == null ? Outcome.GRANTED : queue.enter(this, patience);
  }

  /** As {@link #awaitTurn}, for all that the job's codecs will need besides. */
  public Outcome awaitRoom(long codecBytes, Duration patience) {
    return queue == null ? Outcome.GRANTED : queue.grow(this, codecBytes, patience);
  }

  /** It doesn't allocate: the guard's thread lets the next job in. */
  @Override
  public void close() {
    if (queue != null) {
      queue.leave(this);
      LockSupport.unpark(guard);
    }
  }
}
