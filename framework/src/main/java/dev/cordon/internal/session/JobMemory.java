package dev.cordon.internal.session;

import dev.cordon.Limit;
import dev.cordon.internal.codec.Deadline;
import dev.cordon.internal.codec.MediaLimits;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.MemoryClaim;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Makes one job wait for its share of the workers' memory, and words the failure if none comes. */
final class JobMemory {
  private final MemoryClaim claim;
  private final MediaLimits limits;
  private final AtomicLong codecBytes = new AtomicLong();

  JobMemory(MemoryClaim claim, MediaLimits limits) {
    this.claim = claim;
    this.limits = limits;
  }

  /** Waits until the job may have a worker. */
  void awaitTurn() {
    await(claim::awaitTurn);
  }

  /** Waits until there is room for one more codec, and returns what gives that room up again. */
  Runnable reserve(long sizeBytes) {
    AtomicLong heldBytes = new AtomicLong(sizeBytes);
    Runnable giveUp = () -> codecBytes.addAndGet(-heldBytes.getAndSet(0));
    long totalBytes = codecBytes.addAndGet(sizeBytes);
    try {
      await(patience -> claim.awaitRoom(totalBytes, patience));
    } catch (RuntimeException e) {
      giveUp.run();
      throw e;
    }
    return giveUp;
  }

  private void await(Function<Duration, MemoryClaim.Outcome> waiting) {
    Deadline deadline = limits.deadline();
    Duration longest = limits.seconds(Limit.MAX_WAIT_SECONDS);
    Duration left = Duration.ofNanos(deadline.remainingNs());
    boolean deadlineFirst = left.compareTo(longest) <= 0;
    switch (waiting.apply(deadlineFirst ? left : longest)) {
      case GRANTED -> {}
      case QUEUE_FULL ->
          throw limits.refusal(
              Limit.MAX_WAITING_JOBS,
              "other jobs have all the memory, and one more would wait",
              "in the queue");
      case TIMED_OUT -> throw deadlineFirst ? deadline.failure() : waitedTooLong(longest);
    }
  }

  private static MediaException waitedTooLong(Duration waited) {
    return new MediaException(
        MediaException.Kind.TIMEOUT,
        "the job waited "
            + waited.toSeconds()
            + " s for memory that other jobs have; run fewer at once, give Cordon more memory, or"
            + " raise "
            + Limit.MAX_WAIT_SECONDS.settingName());
  }
}
