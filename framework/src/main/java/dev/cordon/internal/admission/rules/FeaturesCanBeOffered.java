package dev.cordon.internal.admission.rules;

import dev.cordon.internal.catalog.descriptor.CodecDescription;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A bundle's codec claims no feature that needs a part of Android that Cordon lacks. An application
 * would choose it for that feature, and not get it.
 */
final class FeaturesCanBeOffered implements Rule {
  private static final String RULE = "cordon/feature";
  private static final String SECURE = "secure-playback";

  private static final Map<String, String> WHY_NOT =
      Map.of(
          SECURE,
          "Cordon has no protected memory and no DRM, so every frame reaches the application",
          "tunneled-playback",
          "Cordon has no path from a codec to a display or a loudspeaker",
          "detached-surface",
          "Cordon has no surfaces");

  private static final Set<String> SWITCHED_OFF = Set.of("0", "false");

  @Override
  public void check(CodecDescription codec, RuleContext setting, Findings findings) {
    if (setting.android()) {
      return;
    }
    codec.types().values().stream()
        .flatMap(type -> type.features().entrySet().stream())
        .filter(feature -> !SWITCHED_OFF.contains(plain(feature.getValue())))
        .map(feature -> plain(feature.getKey()))
        .filter(WHY_NOT::containsKey)
        .forEach(
            feature ->
                findings.error(
                    RULE,
                    codec.name(),
                    "it claims the feature "
                        + feature
                        + ", but "
                        + WHY_NOT.get(feature)
                        + "; remove that feature"));
    // Applications find Android's secure decoders by this ending.
    for (String name : Stream.concat(Stream.of(codec.name()), codec.aliases().stream()).toList()) {
      if (plain(name).endsWith(".secure")) {
        findings.error(
            RULE,
            codec.name(),
            "the name "
                + name
                + " promises secure playback, but "
                + WHY_NOT.get(SECURE)
                + "; rename it");
      }
    }
  }

  private static String plain(String word) {
    return word.strip().toLowerCase(Locale.ROOT);
  }
}
