package dev.cordon.internal.catalog.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads which distribution this is. */
final class OsRelease {
  private static final List<Path> FILES =
      List.of(Path.of("/etc/os-release"), Path.of("/usr/lib/os-release"));

  private static final Pattern ASSIGNMENT = Pattern.compile("([A-Z_]+)=(.*)");

  /** A derivative, such as Linux Mint, gives the release that it is made from in the first two. */
  private static final List<String> KEYS =
      List.of("UBUNTU_CODENAME", "DEBIAN_CODENAME", "VERSION_CODENAME", "ID", "ID_LIKE");

  private OsRelease() {}

  /** Returns the file's text, or the empty string. */
  static String text() {
    for (Path file : FILES) {
      try {
        return Files.readString(file, ISO_8859_1);
      } catch (IOException absent) {
        // The next may be there.
      }
    }
    return "";
  }

  /** Returns the names of a system, the most exact first, as in noble, ubuntu, debian. */
  static List<String> namesIn(String text) {
    Map<String, String> values = new HashMap<>();
    for (String line : text.lines().toList()) {
      Matcher assignment = ASSIGNMENT.matcher(line.strip());
      if (assignment.matches()) {
        values.put(assignment.group(1), assignment.group(2).toLowerCase(Locale.ROOT));
      }
    }
    return KEYS.stream()
        .flatMap(key -> Stream.of(values.getOrDefault(key, "").split("[\"'\\s]+", -1)))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }
}
