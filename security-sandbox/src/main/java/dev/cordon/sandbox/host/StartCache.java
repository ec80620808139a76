package dev.cordon.sandbox.host;

import java.nio.file.Path;

/** What a worker's JVM does about its start cache, which holds its classes ready for use. */
public sealed interface StartCache {
  /** It starts from the cache, once that has been made. */
  record Read(Path file) implements StartCache {}

  /**
   * It notes which classes it uses, and writes that down when it is told to exit. It must not be
   * confined.
   */
  record Note(Path file) implements StartCache {}
}
