package dev.cordon;

import java.util.ServiceLoader;

/** Finds the implementation, which lies in the same jar. */
final class Providers {
  static final CordonProvider INSTALLED =
      ServiceLoader.load(CordonProvider.class, CordonProvider.class.getClassLoader())
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalStateException(
                      "Cordon's jar has lost its META-INF/services files; keep them when you"
                          + " repackage it"));

  private Providers() {}
}
