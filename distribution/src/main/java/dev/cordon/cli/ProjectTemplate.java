package dev.cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The files of a vendor's new project. */
record ProjectTemplate(String name, String vendor, String packageName) {
  static final List<String> NAMES = List.of("java", "native", "format");

  /** Each template's own files, besides its descriptor and its {@code bnd.bnd}. */
  private static final Map<String, List<String>> FILES =
      Map.of(
          "java", List.of("Codecs.java", "MuLaw.java"),
          "native", List.of("Codecs.java", "mulaw.c"),
          "format", List.of("Codecs.java", "Pcm8Files.java", "tone.pcm8"));

  void writeTo(Path project) throws IOException {
    boolean isNative = name.equals("native");
    String sources = "java/" + packageName.replace('.', '/') + "/";
    write(
        project.resolve("pom.xml"),
        text("pom.xml")
            .replace("__plugins__\n", text(isNative ? "native/plugin.xml" : "plugin.xml")));
    if (isNative) {
      write(project.resolve(".mvn/ForeignApi.java"), text("native/ForeignApi.java"));
    }
    write(project.resolve("README.md"), text("README.md"));
    write(project.resolve(".gitignore"), "target/\n*.p12\n");
    write(
        project.resolve("bnd.bnd"),
        text("bnd.bnd") + (name.equals("format") ? text("format/bnd.bnd") : ""));
    write(
        project.resolve("src/main/resources/META-INF/cordon/media_codecs.xml"),
        text(name + "/media_codecs.xml"));
    write(project.resolve("src/test/" + sources + "BundleTest.java"), text("BundleTest.java"));
    for (String file : requireNonNull(FILES.get(name))) {
      if (file.endsWith(".pcm8")) {
        Files.write(
            Files.createDirectories(project.resolve("src/main/resources/clips")).resolve(file),
            bytes(name + "/" + file));
      } else {
        write(
            project.resolve("src/main/" + (file.endsWith(".c") ? "c/" : sources) + file),
            text(name + "/" + file));
      }
    }
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }

  private String text(String file) throws IOException {
    return new String(bytes(file), UTF_8)
        .replace("__vendor__", vendor)
        .replace("__package__", packageName)
        .replace("__cordon__", KitRepository.VERSION);
  }

  private static byte[] bytes(String file) throws IOException {
    try (InputStream in =
        requireNonNull(ProjectTemplate.class.getResourceAsStream("templates/" + file), file)) {
      return in.readAllBytes();
    }
  }
}
