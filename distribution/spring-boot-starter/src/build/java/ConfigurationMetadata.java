import dev.cordon.Limit;
import dev.cordon.Profile;
import dev.cordon.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the file from which an IDE completes {@code cordon.*}: {@code DOCS OUTPUT}. The names are
 * those of {@link Settings}, and the words are the manual's, so a new setting needs nothing here.
 */
final class ConfigurationMetadata {
  private static final List<String> LISTS = List.of("accepted-formats", "library-path");

  private ConfigurationMetadata() {}

  public static void main(String[] arguments) throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        // Other tables have rows that start with a setting's name too.
        Pattern.compile("(?m)^\\| Setting \\| Default \\|.*\n(\\|.*\n)+")
            .matcher(Files.readString(page))
            .results()
            .forEach(table -> manual.append(table.group()));
      }
    }
    List<String> properties = new ArrayList<>();
    for (String name : Settings.NAMES) {
      properties.add(setting(name, manual));
    }
    properties.add(
        property(
            "management.health.cordon.enabled",
            "java.lang.Boolean",
            "Whether Actuator's health includes Cordon's readiness",
            Optional.of("true")));
    Files.writeString(
        Path.of(arguments[1]),
        """
        {
          "properties": [
            %s
          ],
          "hints": [{"name": "cordon.profile", "values": [%s]}]
        }
        """
            .formatted(
                String.join(",\n    ", properties),
                Stream.of(Profile.values())
                    .map(profile -> "{\"value\": " + quoted(profile.label()) + "}")
                    .collect(Collectors.joining(", "))));
  }

  private static String setting(String name, CharSequence manual) {
    Matcher row = Pattern.compile("\\| `" + name + "` \\| (.*?) \\| (.*) \\|").matcher(manual);
    boolean listed = row.find();
    String usual = listed ? row.group(1) : "";
    String meaning = listed ? row.group(2).replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1") : "";
    String key = "cordon." + name;
    if (usual.matches("on|off")) {
      return property(key, "java.lang.Boolean", meaning, Optional.of("" + usual.equals("on")));
    }
    if (usual.matches("\\d+")) {
      return property(key, "java.lang.Integer", meaning, Optional.of(usual));
    }
    boolean isLimit = Stream.of(Limit.values()).anyMatch(limit -> limit.settingName().equals(name));
    String text = LISTS.contains(name) ? "java.util.List<java.lang.String>" : "java.lang.String";
    return property(
        key,
        isLimit ? "java.lang.Integer" : text,
        listed ? meaning + ". Default: " + usual : "",
        Optional.empty());
  }

  private static String property(String name, String type, String meaning, Optional<String> usual) {
    return "{\"name\": %s, \"type\": %s, \"description\": %s%s}"
        .formatted(
            quoted(name),
            quoted(type),
            quoted(meaning.isEmpty() ? "" : meaning.replace("`", "") + "."),
            usual.map(value -> ", \"defaultValue\": " + value).orElse(""));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
