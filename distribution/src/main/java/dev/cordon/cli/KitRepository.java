package dev.cordon.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;

/** A Maven repository of this installation's own jars, so that a new project needs no checkout. */
final class KitRepository {
  static final String VERSION =
      String.valueOf(KitRepository.class.getPackage().getImplementationVersion());

  /** Each artifact, and those that it needs. */
  private static final Map<String, List<String>> ARTIFACTS =
      Map.of(
          "cordon-codec-spi", List.of(),
          "cordon-security-sandbox", List.of("cordon-codec-spi"),
          "cordon-built-in", List.of(),
          "cordon-framework",
              List.of("cordon-codec-spi", "cordon-security-sandbox", "org.apache.felix.framework"),
          "cordon-kit", List.of("cordon-framework", "cordon-built-in"));

  private static final String COORDINATES =
      "<groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>";

  private KitRepository() {}

  static void writeTo(Path repository) throws IOException {
    Path libraries =
        requireNonNull(
            Path.of(
                    URI.create(
                        KitRepository.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString()))
                .getParent());
    for (Map.Entry<String, List<String>> artifact : ARTIFACTS.entrySet()) {
      String name = artifact.getKey();
      Path folder =
          Files.createDirectories(repository.resolve("dev/cordon/" + name + "/" + VERSION));
      StringBuilder pom =
          new StringBuilder(
              "<project>\n  <modelVersion>4.0.0</modelVersion>\n  "
                  + coordinates(name, libraries)
                  + "\n  <dependencies>\n");
      for (String dependency : artifact.getValue()) {
        pom.append("    <dependency>")
            .append(coordinates(dependency, libraries))
            .append("</dependency>\n");
      }
      Files.writeString(
          folder.resolve(name + "-" + VERSION + ".pom"), pom + "  </dependencies>\n</project>\n");
      Files.copy(libraries.resolve(name + ".jar"), folder.resolve(name + "-" + VERSION + ".jar"));
    }
  }

  private static String coordinates(String artifact, Path libraries) throws IOException {
    if (ARTIFACTS.containsKey(artifact)) {
      return COORDINATES.formatted("dev.cordon", artifact, VERSION);
    }
    try (JarFile felix = new JarFile(libraries.resolve(artifact + ".jar").toFile())) {
      return COORDINATES.formatted(
          "org.apache.felix",
          artifact,
          felix.getManifest().getMainAttributes().getValue("Bundle-Version"));
    }
  }
}
