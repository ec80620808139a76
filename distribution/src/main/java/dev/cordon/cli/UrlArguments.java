package dev.cordon.cli;

import dev.cordon.Source;
import dev.cordon.UrlSource;
import java.io.File;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The URLs on a command line. Each is replaced by a name without its password and query before the
 * line is parsed, so that no message, JSON field or output's name can hold a secret.
 */
final class UrlArguments {
  private static final Pattern URL = Pattern.compile("(?s)(--[\\w-]+=)?(([A-Za-z][\\w+.-]*://).*)");

  /** Empty for a URL that is not valid, or not of the web. */
  private final Map<String, Optional<UrlSource>> byName = new HashMap<>();

  /** Returns the argument as it may be shown. */
  String hideSecrets(String argument) {
    Matcher parts = URL.matcher(argument);
    if (!parts.matches() || new File(parts.group(2)).exists()) {
      return argument;
    }
    Optional<UrlSource> source = parse(parts.group(2));
    String stem =
        source.map(url -> url.name().replaceFirst("\\?.*", "")).orElse(parts.group(3) + "...");
    String name = stem;
    for (int count = 2; byName.putIfAbsent(name, source) != null; count++) {
      name = stem + "#" + count;
    }
    return argument.substring(0, parts.start(2)) + name;
  }

  private static Optional<UrlSource> parse(String url) {
    // Browsers show these as they are.
    String encoded = url.strip().replace(" ", "%20").replace("|", "%7C");
    try {
      return Optional.of(Source.of(URI.create(encoded)));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  boolean contains(String name) {
    return byName.containsKey(name);
  }

  /** Returns the source behind a name, unless its URL can't be read. */
  Optional<UrlSource> source(String name) {
    return byName.getOrDefault(name, Optional.empty());
  }
}
