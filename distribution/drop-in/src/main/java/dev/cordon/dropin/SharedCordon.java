package dev.cordon.dropin;

import dev.cordon.Cordon;
import org.jspecify.annotations.Nullable;

/** The platform of all providers. Its threads are daemons, and its workers end with this JVM. */
final class SharedCordon {
  private static @Nullable Cordon cordon;

  private SharedCordon() {}

  /** Starts it at the first call. */
  static synchronized Cordon get() {
    if (cordon == null) {
      cordon = Cordon.start();
    }
    return cordon;
  }
}
