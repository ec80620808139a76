package dev.cordon.sandbox.os.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a JDK's {@code java.security} and the files that it includes, as its own comments describe
 * that. A JVM fails if it can't read one of them.
 */
final class SecurityIncludes {
  private static final String KEY = "include";

  private SecurityIncludes() {}

  /** Returns the files by their real paths. */
  static List<Path> of(Path javaHome) throws IOException {
    List<Path> found = new ArrayList<>();
    follow(javaHome.resolve("conf/security/java.security"), javaHome, found);
    return found;
  }

  private static void follow(Path file, Path javaHome, List<Path> found) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return;
    }
    Path real = file.toRealPath();
    if (found.contains(real)) {
      return;
    }
    found.add(real);
    for (String included : includesOf(real)) {
      follow(real.resolveSibling(expand(included, javaHome)), javaHome, found);
    }
  }

  private static List<String> includesOf(Path file) throws IOException {
    String text;
    try (InputStream in = new FileInputStream(file.toFile())) {
      text = new String(in.readAllBytes(), ISO_8859_1);
    }
    List<String> includes = new ArrayList<>();
    if (startsALineWithKey(text)) {
      // The key may come many times, and a plain Properties would keep only the last.
      new Properties() {
        @Override
        public synchronized @Nullable Object put(Object key, Object value) {
          if (key.equals(KEY)) {
            includes.add(value.toString());
          }
          return null;
        }
      }.load(new StringReader(text));
    }
    return includes;
  }

  /** Spares most JDKs the parsing of 70 kB of comments. */
  private static boolean startsALineWithKey(String text) {
    for (int at = text.indexOf(KEY); at >= 0; at = text.indexOf(KEY, at + 1)) {
      if (text.substring(text.lastIndexOf('\n', at) + 1, at).isBlank()) {
        return true;
      }
    }
    return false;
  }

  private static String expand(String path, Path javaHome) {
    return Pattern.compile("\\$\\{([^}]*)}")
        .matcher(path)
        .replaceAll(name -> Matcher.quoteReplacement(valueInWorker(name.group(1), javaHome)));
  }

  /** A worker has the JVM's own properties, and none that were set for its host. */
  private static String valueInWorker(String property, Path javaHome) {
    return switch (property) {
      case "java.home" -> javaHome.toString();
      case "/", "file.separator" -> "/";
      default ->
          property.matches("os\\..*|java\\.(vm\\.|specification\\.)?(version|vendor|name)")
              ? System.getProperty(property, "")
              : "";
    };
  }
}
