package dev.cordon.internal.codec;

import dev.cordon.sandbox.host.HeapReserve;
import dev.cordon.sandbox.host.Session;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Guards one codec with its channels, or one muxer. It is no monitor, because on Java 21 a virtual
 * thread that waits in a monitor keeps its carrier thread.
 */
public final class CodecLock {
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();

  public void run(Runnable action) {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }

  public <T> T get(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** Wakes all that wait. The caller holds the lock. */
  public void signalChange() {
    changed.signalAll();
  }

  /**
   * Waits for {@link #signalChange()}, but not for long, since a full heap can keep that from
   * coming. The caller holds the lock, and loops.
   */
  @SuppressWarnings("WaitNotInLoop")
  void awaitChange() {
    try {
      if (!changed.await(Session.RECHECK_INTERVAL_MS, TimeUnit.MILLISECONDS)) {
        HeapReserve.require();
      }
    } catch (InterruptedException e) {
      throw Failures.interrupted(e);
    }
  }
}
