package dev.cordon.internal.job.hls;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns the three letters that containers name a language by into a tag of RFC 5646. */
final class LanguageTags {
  /** ISO 639-2 has a second code for these, which Matroska prefers and the JDK lacks. */
  private static final Map<String, String> BIBLIOGRAPHIC =
      Map.ofEntries(
          Map.entry("alb", "sq"),
          Map.entry("arm", "hy"),
          Map.entry("baq", "eu"),
          Map.entry("bur", "my"),
          Map.entry("chi", "zh"),
          Map.entry("cze", "cs"),
          Map.entry("dut", "nl"),
          Map.entry("fre", "fr"),
          Map.entry("geo", "ka"),
          Map.entry("ger", "de"),
          Map.entry("gre", "el"),
          Map.entry("ice", "is"),
          Map.entry("mac", "mk"),
          Map.entry("mao", "mi"),
          Map.entry("may", "ms"),
          Map.entry("per", "fa"),
          Map.entry("rum", "ro"),
          Map.entry("slo", "sk"),
          Map.entry("tib", "bo"),
          Map.entry("wel", "cy"));

  private LanguageTags() {}

  /** Returns nothing for text that is no language's code. */
  static Optional<Locale> localeOf(String code) {
    if (!code.matches("[a-zA-Z]{2,3}(-[a-zA-Z0-9]{2,8}){0,3}")) {
      return Optional.empty();
    }
    String language = code.split("-", 2)[0].toLowerCase(Locale.ROOT);
    String shortest =
        Stream.of(Locale.getISOLanguages())
            .filter(two -> Locale.of(two).getISO3Language().equals(language))
            .findFirst()
            .orElse(BIBLIOGRAPHIC.getOrDefault(language, language));
    return Optional.of(Locale.forLanguageTag(shortest + code.substring(language.length())))
        .filter(locale -> !locale.getLanguage().isEmpty());
  }
}
