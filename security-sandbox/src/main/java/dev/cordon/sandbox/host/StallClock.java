package dev.cordon.sandbox.host;

import java.time.Duration;

/**
 * Adds up how long something has been awaited since it last got anywhere. The watchdog winds it, so
 * time in which the whole host was paused doesn't count.
 */
final class StallClock {
  private Duration stalled = Duration.ZERO;
  private boolean progressed;

  void noteProgress() {
    progressed = true;
  }

  /** Returns whether the limit has been passed. */
  boolean tick(boolean waiting, Duration elapsed, Duration limit) {
    stalled = progressed ? Duration.ZERO : waiting ? stalled.plus(elapsed) : stalled;
    progressed = false;
    return stalled.compareTo(limit) > 0;
  }
}
