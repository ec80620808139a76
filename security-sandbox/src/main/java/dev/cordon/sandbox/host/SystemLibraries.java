package dev.cordon.sandbox.host;

import dev.cordon.sandbox.os.OperatingSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tells, without loading it, whether a worker would find a system library. */
public final class SystemLibraries {
  private SystemLibraries() {}

  /** Looks in {@code libraryPath}, and then in the system's own folders. */
  public static boolean has(String fileName, List<Path> libraryPath) {
    return Stream.concat(libraryPath.stream(), OperatingSystem.current().libraryFolders().stream())
        .anyMatch(folder -> Files.isRegularFile(folder.resolve(fileName)));
  }
}
