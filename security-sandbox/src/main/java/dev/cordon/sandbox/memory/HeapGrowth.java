package dev.cordon.sandbox.memory;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap of a JVM of Cordon's own near what is alive in it. Java 25's serial collector
 * grows its old generation to the maximum before it first collects there, and the packets of a
 * stream live just long enough to get in.
 */
public final class HeapGrowth {
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);

  private long settledBytes = Runtime.getRuntime().totalMemory();

  /** Checks from a daemon thread, for a program that has no one loop to do it in. */
  public static void watch() {
    HeapGrowth growth = new HeapGrowth();
    Thread.ofPlatform()
        .name("cordon-heap")
        .daemon()
        .start(
            () -> {
              while (true) {
                LockSupport.parkNanos(WATCH_INTERVAL.toNanos());
                growth.check();
              }
            });
  }

  /** Collects if the heap has grown. A heap that needs the room keeps it, and some to spare. */
  public void check() {
    if (Runtime.getRuntime().totalMemory() > settledBytes) {
      System.gc();
      settledBytes = Runtime.getRuntime().totalMemory();
    }
  }
}
