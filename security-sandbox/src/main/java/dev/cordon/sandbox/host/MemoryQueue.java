package dev.cordon.sandbox.host;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.MemoryClaim.Outcome;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Decides which jobs may go on. A job may have to wait to start, and again to open a codec once its
 * file has told how large the pictures are. {@link MemoryGuard} deals with a job that takes more
 * than it said.
 */
final class MemoryQueue {
  /** A worker that has run some small jobs. */
  static final long WORKER_BYTES = 72L << 20;

  /**
   * A job of unknown size is given a quarter of the budget, up to this. Otherwise the workers of
   * jobs that then turn out to be large would leave no room for any of them.
   */
  private static final long MOST_FOR_UNKNOWN_BYTES = 256L << 20;

  /** By then a job has taken what it needs, and what is measured counts in place of the guess. */
  private static final long PROMISE_NS = TimeUnit.SECONDS.toNanos(20);

  /** A job that is yet to start its worker counts as active for this long. */
  private static final long START_NS = TimeUnit.SECONDS.toNanos(2);

  /**
   * A job that doesn't fit holds back those behind it for a part of each cycle. So short jobs can't
   * starve it, and it can't stop them for as long as a long one runs.
   */
  private static final long HOLD_BACK_NS = TimeUnit.SECONDS.toNanos(10);

  private static final long CYCLE_NS = TimeUnit.SECONDS.toNanos(40);

  private static final long UNKNOWN = -1;

  private static final class Job {
    final Condition turn;
    boolean admitted;
    long codecBytes = UNKNOWN;
    long grantedNs;
    boolean waiting;
    long wantedCodecBytes = UNKNOWN;
    long waitingSinceNs;

    // From the last look at its workers.
    long usedBytes;
    int workerCount;
    boolean active;

    Job(Condition turn) {
      this.turn = turn;
    }

    long expectedBytes(long forCodecs) {
      return Math.max(1, workerCount) * WORKER_BYTES + Math.max(0, forCodecs);
    }
  }

  private final ReentrantLock lock = new ReentrantLock();
  private final Map<MemoryClaim, Job> jobs = new LinkedHashMap<>();
  private final Supplier<MemoryUse> meter;
  private final LongSupplier clockNs;
  private final int maxWaitingJobs;
  private boolean closed;

  MemoryQueue(Supplier<MemoryUse> meter, LongSupplier clockNs, int maxWaitingJobs) {
    this.meter = meter;
    this.clockNs = clockNs;
    this.maxWaitingJobs = maxWaitingJobs;
  }

  Outcome enter(MemoryClaim claim, Duration patience) {
    return locked(
        () -> {
          Job job = new Job(lock.newCondition());
          jobs.put(claim, job);
          try {
            return await(claim, job, UNKNOWN, patience);
          } finally {
            if (!job.admitted) {
              jobs.remove(claim);
            }
          }
        });
  }

  Outcome grow(MemoryClaim claim, long codecBytes, Duration patience) {
    return locked(
        () -> {
          Job job = jobs.get(claim);
          if (job == null) {
            throw cancelled();
          }
          return await(claim, job, codecBytes, patience);
        });
  }

  private Outcome await(MemoryClaim claim, Job job, long codecBytes, Duration patience) {
    // Two threads of one job wait together, for the larger amount.
    job.wantedCodecBytes = job.waiting ? Math.max(job.wantedCodecBytes, codecBytes) : codecBytes;
    job.waitingSinceNs = clockNs.getAsLong();
    job.waiting = true;
    try {
      grantWhatFits();
      if (job.waiting && !job.admitted && countWaiting() > maxWaitingJobs) {
        return Outcome.QUEUE_FULL;
      }
      long leftNs = TimeUnit.NANOSECONDS.convert(patience);
      while (job.waiting && !closed && jobs.containsKey(claim)) {
        if (leftNs <= 0) {
          return Outcome.TIMED_OUT;
        }
        leftNs = job.turn.awaitNanos(leftNs);
      }
      if (closed || !jobs.containsKey(claim)) {
        throw cancelled();
      }
      return Outcome.GRANTED;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cancelled();
    } finally {
      job.waiting = false;
      job.turn.signalAll();
    }
  }

  private static MediaException cancelled() {
    return new MediaException(
        MediaException.Kind.CANCELLED, "the job was cancelled while it waited for memory");
  }

  void leave(MemoryClaim claim) {
    lock.lock();
    try {
      Job job = jobs.remove(claim);
      if (job != null) {
        job.turn.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Lets the jobs go on that now have room, and returns how many still wait. */
  int advance() {
    return locked(
        () -> {
          if (countWaiting() > 0) {
            grantWhatFits();
          }
          return countWaiting();
        });
  }

  int waitingJobs() {
    return locked(this::countWaiting);
  }

  private int countWaiting() {
    int count = 0;
    for (Job job : jobs.values()) {
      count += job.waiting ? 1 : 0;
    }
    return count;
  }

  /** Jobs are in their order of arrival, so those that have started come first. */
  private void grantWhatFits() {
    MemoryUse use = meter.get();
    long nowNs = clockNs.getAsLong();
    note(use, nowNs);
    long forUnknownBytes = Math.min(use.budgetBytes() / 4, MOST_FOR_UNKNOWN_BYTES);
    // An idle worker is either reused or ended.
    long roomBytes = use.freeBytes() + use.idleBytes();
    boolean anyAdmitted = false;
    boolean anyActive = false;
    for (Job job : jobs.values()) {
      roomBytes -= promisedBytes(job, forUnknownBytes, nowNs);
      anyAdmitted |= job.admitted;
      anyActive |= job.admitted && job.active && !job.waiting;
    }
    for (Job job : jobs.values()) {
      if (!job.waiting) {
        continue;
      }
      if (job.admitted && job.wantedCodecBytes > use.budgetBytes() + use.budgetBytes() / 2) {
        // No wait could make room, and it would hold back the others. If the guess is right, this
        // is the job that the guard ends.
        job.wantedCodecBytes = 0;
      }
      long wantedBytes =
          job.admitted
              ? job.expectedBytes(job.wantedCodecBytes)
              : Math.max(WORKER_BYTES, forUnknownBytes);
      long moreBytes =
          Math.max(0, wantedBytes - job.usedBytes) - promisedBytes(job, forUnknownBytes, nowNs);
      // What a codec needs is only a guess. With nobody to wait for, it may as well try.
      // Nor does a job wait for idle ones, which may be readers that its own thread holds open.
      boolean alone = !anyActive && (job.admitted || !anyAdmitted || roomBytes >= WORKER_BYTES);
      if (moreBytes <= Math.max(0, roomBytes) || alone) {
        roomBytes -= moreBytes;
        anyAdmitted = true;
        anyActive = true;
        grant(job, nowNs);
      } else if ((nowNs - job.waitingSinceNs) % CYCLE_NS < HOLD_BACK_NS) {
        roomBytes = Math.min(0, roomBytes);
      }
    }
  }

  private static void grant(Job job, long nowNs) {
    job.admitted = true;
    job.codecBytes = job.wantedCodecBytes;
    job.grantedNs = nowNs;
    job.waiting = false;
    job.turn.signalAll();
  }

  private void note(MemoryUse use, long nowNs) {
    for (Job job : jobs.values()) {
      job.usedBytes = 0;
      job.workerCount = 0;
      job.active = job.admitted && nowNs - job.grantedNs < START_NS;
    }
    for (MemoryUse.Holder holder : use.holders()) {
      Job job = jobs.get(holder.claim());
      if (job != null) {
        job.usedBytes += holder.usedBytes();
        job.workerCount++;
        job.active |= holder.active();
      }
    }
  }

  /** Returns what is kept for a job beyond what it has. */
  private static long promisedBytes(Job job, long forUnknownBytes, long nowNs) {
    if (!job.admitted || !(job.waiting || (job.active && nowNs - job.grantedNs < PROMISE_NS))) {
      return 0;
    }
    long expectedBytes = job.expectedBytes(job.codecBytes);
    return Math.max(
        0,
        Math.max(expectedBytes, job.codecBytes == UNKNOWN ? forUnknownBytes : 0) - job.usedBytes);
  }

  /** Returns what would be free once the jobs that run have taken what they said they need. */
  long unpromisedBytes(MemoryUse use) {
    return locked(
        () -> {
          long nowNs = clockNs.getAsLong();
          note(use, nowNs);
          long freeBytes = use.freeBytes();
          for (Job job : jobs.values()) {
            // One that has no worker yet is about to take an idle one, if there is any.
            freeBytes -= job.workerCount == 0 ? 0 : promisedBytes(job, 0, nowNs);
          }
          return freeBytes;
        });
  }

  /** Returns how much more a job's workers had at the last look than it said that it needs. */
  long excessBytes(MemoryClaim claim) {
    return locked(
        () -> {
          Job job = jobs.get(claim);
          return job == null ? 0 : Math.max(0, job.usedBytes - job.expectedBytes(job.codecBytes));
        });
  }

  /** Fails the jobs that wait, and all that come later. */
  void close() {
    lock.lock();
    try {
      closed = true;
      jobs.values().forEach(job -> job.turn.signalAll());
    } finally {
      lock.unlock();
    }
  }

  private <T> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
