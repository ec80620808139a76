package dev.cordon.internal.catalog.bundle;

import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import dev.cordon.sandbox.os.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The folders in which a bundle carries its native libraries, one for each platform. */
public final class NativeFolders {
  static final String ROOT = "META-INF/native/";
  static final String X86_64 = "linux-x86_64";

  private static final String LINUX = "linux-";
  private static final List<String> PLATFORMS = List.of(X86_64, "linux-aarch64");

  /** This machine's platform, such as {@code linux-aarch64}. */
  static final String HERE =
      OperatingSystem.current().nativePlatform().libraryFolder().substring(ROOT.length());

  private NativeFolders() {}

  /** Returns the folder of a jar's entry, if that is one of another platform's libraries. */
  static Optional<String> foreignFolderOf(String entry) {
    for (String platform : PLATFORMS) {
      if (!platform.equals(HERE) && entry.startsWith(ROOT + platform + "/")) {
        return Optional.of(ROOT + platform);
      }
    }
    return Optional.empty();
  }

  /** Returns the platforms that an unpacked bundle has libraries for. */
  public static List<String> platformsIn(Path bundle) {
    Path root = bundle.resolve(ROOT);
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> folders = Files.list(root)) {
      return folders
          .map(folder -> folder.getFileName().toString())
          .filter(name -> name.matches("\\w+-\\w+"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw MediaException.io(root.toString(), e);
    }
  }

  /**
   * Returns what to tell of a bundle that has libraries for Linux, but none for this processor. A
   * bundle with libraries only for other systems may not need them here.
   */
  public static Optional<String> lack(String bundleName, List<String> platforms) {
    List<String> processors =
        platforms.stream()
            .filter(platform -> platform.startsWith(LINUX))
            .map(platform -> platform.substring(LINUX.length()))
            .toList();
    return processors.isEmpty()
            || !Collections.disjoint(
                processors, OperatingSystem.current().nativePlatform().processors())
        ? Optional.empty()
        : Optional.of(
            PlainText.of(
                bundleName
                    + " has native libraries only for "
                    + String.join(" and ", platforms)
                    + ", and this is "
                    + HERE
                    + "; ask the bundle's publisher for a build with "
                    + ROOT
                    + HERE));
  }
}
