package dev.cordon.internal.io;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** A call on another thread, whose waiter is woken even if it ends on a full heap. */
public final class BackgroundCall<T> extends FutureTask<T> {
  static {
    // The JVM links each way of ending when it is first used, which needs the heap. If that fails,
    // the task stays half complete, and get() spins for ever.
    new BackgroundCall<>(() -> true).set(true);
    new BackgroundCall<>(() -> true).setException(new IllegalStateException());
  }

  public BackgroundCall(Callable<T> call) {
    super(call);
  }
}
