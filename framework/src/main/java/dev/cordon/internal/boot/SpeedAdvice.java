package dev.cordon.internal.boot;

import dev.cordon.Check;
import dev.cordon.Settings;
import dev.cordon.internal.catalog.registry.SystemPackages;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says which of the system's libraries would make the built-in codecs faster. */
final class SpeedAdvice {
  private record Library(String name, String codec, List<String> files) {}

  private static final List<Library> LIBRARIES =
      List.of(
          new Library(
              "OpenH264",
              "avc.encoder",
              List.of("libopenh264.so.6", "libopenh264.so.7", "libopenh264.so.8")),
          new Library("dav1d", "av1.decoder", List.of("libdav1d.so.6", "libdav1d.so.7")),
          new Library("LAME", "mp3.encoder", List.of("libmp3lame.so.0")),
          new Library("libdeflate", "png.encoder", List.of("libdeflate.so.0")));

  private SpeedAdvice() {}

  /** Returns a check that always passes, since Cordon works without these libraries. */
  static Check of(Settings settings, Function<String, Optional<String>> engineOf) {
    return new Check(
        "speed",
        true,
        settings.usesSystemEngines()
            ? advice(engineOf, SystemPackages.here())
            : "the setting system-engines is off, so no codec runs on a faster library of the"
                + " system");
  }

  static String advice(Function<String, Optional<String>> engineOf, SystemPackages packages) {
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
    return lack
        + packages
            .command(absent.stream().map(Library::files).toList())
            .map(line -> ": " + line)
            .orElse("");
  }

  private static String names(List<Library> libraries) {
    return libraries.stream().map(Library::name).collect(Collectors.joining(", "));
  }
}
