package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JarTest {
  @Test
  void jarHasNoClassThatSparkHasToo() throws IOException {
    Set<String> own = classesIn(Sparks.JAR);
    List<String> shared = new ArrayList<>();
    try (Stream<Path> jars = Files.list(Sparks.EXAMPLE.resolve("target/spark/jars"))) {
      List<Path> ofSpark = jars.toList();
      assertThat(ofSpark).anyMatch(jar -> jar.endsWith("jackson-databind.jar"));
      for (Path jar : ofSpark) {
        classesIn(jar).stream().filter(own::contains).forEach(shared::add);
      }
    }

    assertThat(shared).isEmpty();
    assertThat(own).contains("dev/cordon/Cordon.class").noneMatch(name -> name.contains("jackson"));
  }

  private static Set<String> classesIn(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }
}
