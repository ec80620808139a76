package dev.cordon.itests.support;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Conditions for a wait that polls. */
public final class Polls {
  private Polls() {}

  /** Holds for a value that equals the one before it, so each wait needs its own. */
  public static <T> Predicate<T> unchanged() {
    AtomicReference<T> last = new AtomicReference<>();
    return now -> now.equals(last.getAndSet(now));
  }
}
