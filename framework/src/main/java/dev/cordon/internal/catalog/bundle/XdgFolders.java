package dev.cordon.internal.catalog.bundle;

import java.nio.file.Path;
import java.util.Optional;

/** Cordon's folders under the XDG Base Directory Specification. */
public final class XdgFolders {
  private XdgFolders() {}

  /**
   * Returns Cordon's folder in the one that a variable names, or else in {@code fallback} of the
   * home.
   */
  public static Path of(String variable, String fallback) {
    return absolute(variable)
        .orElseGet(
            () ->
                absolute("HOME").orElse(Path.of(System.getProperty("user.home"))).resolve(fallback))
        .resolve("cordon");
  }

  private static Optional<Path> absolute(String variable) {
    return Optional.ofNullable(System.getenv(variable)).map(Path::of).filter(Path::isAbsolute);
  }
}
