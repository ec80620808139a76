package dev.cordon.dropin;

import dev.cordon.Cordon;
import dev.cordon.Limit;
import dev.cordon.Settings;
import org.jspecify.annotations.Nullable;

/** The platform of all providers. Its threads are daemons, and its workers end with this JVM. */
final class SharedCordon {
  private static @Nullable Settings settings;
  private static @Nullable Cordon cordon;

  private SharedCordon() {}

  static synchronized int limit(Limit limit) {
    return settings().get(limit);
  }

  private static Settings settings() {
    if (settings == null) {
      settings = Settings.fromEnvironment();
    }
    return settings;
  }

  /** Starts it at the first call. */
  static synchronized Cordon get() {
    if (cordon == null) {
      cordon = Cordon.start(settings());
    }
    return cordon;
  }
}
