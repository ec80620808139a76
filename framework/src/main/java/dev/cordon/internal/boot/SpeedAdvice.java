package dev.cordon.internal.boot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cordon.Check;
import dev.cordon.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which of the system's libraries would make the built-in codecs faster. */
final class SpeedAdvice {
  private static final List<Path> RELEASE_FILES =
      List.of(Path.of("/etc/os-release"), Path.of("/usr/lib/os-release"));

  /** A library, and the packages that have it. Debian's names end in its interface's number. */
  private record Library(
      String name, String codec, String apt, String dnf, String zypper, String pacman) {}

  private static final List<Library> LIBRARIES =
      List.of(
          new Library(
              "OpenH264",
              "avc.encoder",
              "'?name(^libopenh264-[678]$)'",
              "openh264",
              "libopenh264-8",
              "openh264"),
          new Library(
              "dav1d", "av1.decoder", "'?name(^libdav1d[67]$)'", "libdav1d", "libdav1d7", "dav1d"),
          new Library("LAME", "mp3.encoder", "libmp3lame0", "lame-libs", "libmp3lame0", "lame"),
          new Library(
              "libdeflate",
              "png.encoder",
              "libdeflate0",
              "libdeflate",
              "libdeflate0",
              "libdeflate"));

  private SpeedAdvice() {}

  /** Returns a check that always passes, since Cordon works without these libraries. */
  static Check of(Settings settings, Function<String, Optional<String>> engineOf) {
    return new Check(
        "speed",
        true,
        settings.usesSystemEngines()
            ? advice(engineOf, releaseText())
            : "the setting system-engines is off, so no codec runs on a faster library of the"
                + " system");
  }

  static String advice(Function<String, Optional<String>> engineOf, String osRelease) {
    List<Library> absent =
        LIBRARIES.stream()
            .filter(
                library ->
                    !engineOf.apply("c2.cordon." + library.codec).orElse("").endsWith("(system)"))
            .toList();
    if (absent.isEmpty()) {
      return "the codecs run on the system's " + names(LIBRARIES);
    }
    String lack = "for two to three times the speed, install " + names(absent);
    return lack + command(absent, osRelease).map(line -> ": " + line).orElse("");
  }

  private static String names(List<Library> libraries) {
    return libraries.stream().map(Library::name).collect(Collectors.joining(", "));
  }

  private static Optional<String> command(List<Library> absent, String osRelease) {
    List<String> families =
        osRelease
            .lines()
            .filter(line -> line.startsWith("ID=") || line.startsWith("ID_LIKE="))
            .flatMap(line -> Stream.of(line.split("[=\"'\\s]+", -1)))
            .toList();
    if (families.contains("debian") || families.contains("ubuntu")) {
      return Optional.of(install("apt install", absent, Library::apt));
    } else if (families.contains("fedora") || families.contains("rhel")) {
      return Optional.of(install("dnf install", absent, Library::dnf));
    } else if (families.contains("suse")) {
      return Optional.of(install("zypper install", absent, Library::zypper));
    } else if (families.contains("arch")) {
      return Optional.of(install("pacman -S", absent, Library::pacman));
    }
    return Optional.empty();
  }

  private static String install(
      String command, List<Library> libraries, Function<Library, String> packageOf) {
    return libraries.stream().map(packageOf).collect(Collectors.joining(" ", command + " ", ""));
  }

  private static String releaseText() {
    for (Path file : RELEASE_FILES) {
      try {
        return Files.readString(file, ISO_8859_1);
      } catch (IOException absent) {
        // The advice then names no package.
      }
    }
    return "";
  }
}
