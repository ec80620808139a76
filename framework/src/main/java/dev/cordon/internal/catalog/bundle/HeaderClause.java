package dev.cordon.internal.catalog.bundle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One of the comma-separated parts of a manifest header: a name, and its parameters. */
public record HeaderClause(String name, Map<String, String> parameters) {
  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");
  private static final Pattern PART = Pattern.compile("(?:[^;\"]++|\"[^\"]*+\")++");

  static List<HeaderClause> allIn(String header) {
    return pieces(CLAUSE, header).stream()
        .map(clause -> pieces(PART, clause))
        .filter(parts -> !parts.isEmpty())
        .map(HeaderClause::of)
        .toList();
  }

  private static HeaderClause of(List<String> parts) {
    Map<String, String> parameters = new HashMap<>();
    for (String part : parts.subList(1, parts.size())) {
      String[] sides = part.split(":?=", 2);
      parameters.put(sides[0].strip(), sides.length == 1 ? "" : sides[1].strip().replace("\"", ""));
    }
    return new HeaderClause(parts.getFirst(), Map.copyOf(parameters));
  }

  private static List<String> pieces(Pattern piece, String text) {
    return piece
        .matcher(text)
        .results()
        .map(found -> found.group().strip())
        .filter(found -> !found.isEmpty())
        .toList();
  }

  boolean isOptional() {
    return get("resolution").equals("optional");
  }

  /** Returns a parameter, or the empty string. */
  public String get(String parameter) {
    return parameters.getOrDefault(parameter, "");
  }
}
