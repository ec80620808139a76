package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.OperatingSystem;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The memory that all workers of a platform share, frames included: what the container has left, or
 * less by a setting. Jobs wait for it in a {@link MemoryQueue}, and a {@link MemoryGuard} holds
 * them to it. Where nothing bounds it, neither runs.
 */
public final class MemoryBudget implements AutoCloseable {
  /** How it stands; {@code budgetBytes} is empty where there is no bound. */
  public record Status(int waitingJobs, long usedBytes, OptionalLong budgetBytes) {}

  private final MemoryMeter meter;
  private final MemoryQueue queue;
  private final @Nullable Thread guard;

  /** {@code totalBytes} is empty where only the container's limit holds. */
  public MemoryBudget(OptionalLong totalBytes, int maxWaitingJobs) {
    meter = new MemoryMeter(totalBytes, OperatingSystem.current().containerMemory());
    queue = new MemoryQueue(meter::measure, System::nanoTime, maxWaitingJobs);
    MemoryGuard rounds = new MemoryGuard(meter, queue);
    // The round's own wait is cut short when a job comes or goes.
    guard =
        meter.isBounded()
            ? Resilient.repeat(
                "cordon-memory",
                Duration.ofMillis(1),
                () -> LockSupport.parkNanos(rounds.look().toNanos()))
            : null;
  }

  /** Returns a claim that has yet to take its turn. The caller closes it. */
  public MemoryClaim newClaim() {
    return guard == null ? MemoryClaim.NONE : new MemoryClaim(queue, guard);
  }

  public Status status() {
    meter.refresh(0);
    MemoryUse use = meter.measure();
    return new Status(
        queue.waitingJobs(),
        use.usedBytes(),
        guard == null ? OptionalLong.empty() : OptionalLong.of(use.budgetBytes()));
  }

  /** Returns whether a worker that no job has asked for would take nothing that a job needs. */
  public boolean hasRoomForSpare() {
    if (guard == null) {
      return true;
    }
    long starting =
        meter.workers.stream().filter(worker -> worker.footprint().isStarting()).count();
    return queue.waitingJobs() == 0
        && queue.unpromisedBytes(meter.measure()) >= (2 + starting) * MemoryQueue.WORKER_BYTES;
  }

  void add(Worker worker) {
    meter.workers.add(worker);
  }

  void remove(Worker worker) {
    meter.workers.remove(worker);
    lookNow();
  }

  /** Call this when a worker's job begins or ends. */
  void lookNow() {
    LockSupport.unpark(guard);
  }

  @Override
  public void close() {
    queue.close();
    if (guard != null) {
      guard.interrupt();
    }
  }
}
