package dev.cordon.internal.catalog.bundle;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cordon's folders under the XDG Base Directory Specification. */
public final class XdgFolders {
  /** By convention it never exists: there is nothing to read in it, and it can't be written. */
  private static final Path NO_HOME = Path.of("/nonexistent");

  private XdgFolders() {}

  /**
   * Returns Cordon's folder in the one that a variable names, or else in {@code fallback} of the
   * home.
   */
  public static Path of(String variable, String fallback) {
    return absolute(System.getenv(variable))
        .orElseGet(() -> userHome().resolve(fallback))
        .resolve("cordon");
  }

  /**
   * For a user who is not in the password file, the JDK's property is {@code ?}. And a variable may
   * be left over from another user, whose home this one can't enter.
   */
  private static Path userHome() {
    return Stream.of(System.getenv("HOME"), System.getProperty("user.home"))
        .flatMap(name -> absolute(name).stream())
        .filter(home -> Files.isExecutable(home) || Files.notExists(home))
        .findFirst()
        .orElse(NO_HOME);
  }

  private static Optional<Path> absolute(@Nullable String name) {
    return Optional.ofNullable(name).map(Path::of).filter(Path::isAbsolute);
  }
}
