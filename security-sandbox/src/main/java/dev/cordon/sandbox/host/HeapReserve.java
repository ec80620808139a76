package dev.cordon.sandbox.host;

import java.lang.ref.SoftReference;

/**
 * Tells whether the application's heap is full. The JVM clears soft references before it runs out,
 * so while this one is set there is room, and asking costs nothing.
 *
 * <p>Ask before work that must not fail halfway. A class whose initializer fails is lost for the
 * life of the JVM, and may be one that the application needs too.
 */
public final class HeapReserve {
  private static final int SIZE_BYTES = 256 * 1024;

  private static volatile SoftReference<byte[]> reserve = new SoftReference<>(new byte[SIZE_BYTES]);

  private HeapReserve() {}

  /**
   * Returns if the heap has room.
   *
   * @throws OutOfMemoryError if it has none
   */
  public static void require() {
    if (reserve.get() == null) {
      reserve = new SoftReference<>(new byte[SIZE_BYTES]);
    }
  }
}
