package dev.cordon.sandbox.os;

import java.util.ServiceLoader;

/** Finds the {@link OperatingSystem}, which lies in the same jar. */
final class InstalledSystem {
  static final OperatingSystem INSTANCE =
      ServiceLoader.load(OperatingSystem.class, OperatingSystem.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalStateException(
                      "the sandbox's jar has lost its META-INF/services files; keep them when you"
                          + " repackage Cordon"));

  private InstalledSystem() {}
}
