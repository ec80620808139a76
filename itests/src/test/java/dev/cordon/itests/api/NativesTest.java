package dev.cordon.itests.api;

import static dev.cordon.itests.support.Processor.OTHER_PLATFORM;
import static dev.cordon.itests.support.Processor.PLATFORM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.itests.support.Homes;
import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The native libraries of both processors, as an application's class path has them. */
class NativesTest {
  private static final Map<String, String> MODULES =
      Map.of(
          "cordon-codecs", "bundles/codecs",
          "cordon-natives-linux-x86_64", "bundles/natives/linux-x86_64",
          "cordon-natives-linux-aarch64", "bundles/natives/linux-aarch64");

  @TempDir Path folder;

  /** Converts a file. */
  public static final class Application {
    private Application() {}

    public static void main(String[] arguments) {
      try (Cordon cordon = Cordon.start()) {
        cordon.transcode(Path.of(arguments[0]), Path.of(arguments[1])).run();
      } catch (MediaException e) {
        System.out.println(e.kind() + " " + e.getMessage());
      }
    }
  }

  @Test
  void applicationRunsWithoutTheOtherProcessorsLibraries() throws IOException {
    assertThat(runWithout("cordon-natives-" + OTHER_PLATFORM)).isEqualTo(new Run(0, "", ""));
    assertThat(folder.resolve("out.opus")).isNotEmptyFile();
  }

  @Test
  void applicationIsToldThatItLeftOutTheWrongOnes() throws IOException {
    assertThat(runWithout("cordon-natives-" + PLATFORM).out())
        .startsWith("UNSUPPORTED")
        .contains("stop excluding dev.cordon:cordon-natives-" + PLATFORM);
  }

  @Test
  void startUnpacksOnlyThisProcessorsLibraries() throws IOException {
    Cordon.start().close();

    try (Stream<Path> files =
        Files.walk(Path.of(System.getenv("CORDON_HOME"), "cache/v1/bundles"))) {
      assertThat(files.map(Path::toString).filter(name -> name.contains("/libavcodec.so")))
          .isNotEmpty()
          .allMatch(name -> name.contains("/" + PLATFORM + "/"));
    }
  }

  @Test
  void unpackedLibrariesNeedNoGlibcNewerThanThatOfRhel9() throws IOException {
    Needs.program("readelf", "binutils");
    Path home = Files.createDirectory(folder.resolve("home"));
    Cordon.start(Homes.settings(home).withWarmWorkers(0)).close();
    try (Stream<Path> files = Files.walk(home.resolve("cache/v1/bundles"))) {
      assertThat(files.filter(file -> file.getFileName().toString().matches("lib.*\\.so[.0-9]*")))
          .hasSizeGreaterThan(8)
          .allSatisfy(
              library -> {
                Run versions = Run.of("readelf", "--version-info", library);
                assertThat(versions.status()).isZero();
                assertThat(versions.out())
                    .doesNotContainPattern("GLIBC_2\\.(3[5-9]|[4-9]\\d)|GLIBCXX_3\\.4\\.[3-9]\\d");
              });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"distribution/embedded", "distribution/drop-in"})
  void dependencyHasEachPartForAnExclusionToName(String module) {
    assertThat(Product.ROOT.resolve(module).resolve("pom.xml"))
        .content()
        .contains(MODULES.keySet().stream().map(name -> ">" + name + "<").toList())
        .doesNotContain(">cordon-built-in<");
  }

  @Test
  void bothProcessorsHaveTheSameLibrariesEachInItsOwnMachineCode() throws IOException {
    Map<String, Short> x86 = machinesIn("cordon-natives-linux-x86_64");
    Map<String, Short> arm64 = machinesIn("cordon-natives-linux-aarch64");

    assertThat(arm64.keySet()).isEqualTo(x86.keySet()).hasSizeGreaterThan(8);
    // ELF's EM_X86_64 and EM_AARCH64.
    assertThat(x86.values()).containsOnly((short) 62);
    assertThat(arm64.values()).containsOnly((short) 183);
  }

  private static Map<String, Short> machinesIn(String artifact) throws IOException {
    Map<String, Short> machines = new TreeMap<>();
    try (JarFile outer = new JarFile(jarOf(artifact).toFile())) {
      for (ZipEntry nested : outer.stream().filter(it -> it.getName().endsWith(".jar")).toList()) {
        try (ZipInputStream in = new ZipInputStream(outer.getInputStream(nested))) {
          for (ZipEntry library; (library = in.getNextEntry()) != null; ) {
            machines.put(
                Path.of(nested.getName()).getFileName() + "/" + library.getName(),
                ByteBuffer.wrap(in.readNBytes(20)).order(ByteOrder.LITTLE_ENDIAN).getShort(18));
          }
        }
      }
    }
    return machines;
  }

  private Run runWithout(String excluded) throws IOException {
    List<Path> classPath = new ArrayList<>(List.of(Product.TEST_CLASSES));
    try (Stream<Path> jars = Files.list(Product.DISTRIBUTION.resolve("lib"))) {
      jars.filter(jar -> !jar.endsWith("cordon-built-in.jar")).forEach(classPath::add);
    }
    for (String artifact : MODULES.keySet()) {
      if (!artifact.equals(excluded)) {
        classPath.add(jarOf(artifact));
      }
    }
    List<String> command = Product.java(Application.class);
    command.set(
        command.indexOf("-cp") + 1,
        classPath.stream().map(Path::toString).collect(Collectors.joining(":")));
    command.addAll(List.of(Product.clip("vorbis.ogg").toString(), folder + "/out.opus"));
    return Run.of(command.toArray());
  }

  private static Path jarOf(String artifact) {
    return Product.ROOT
        .resolve(MODULES.get(artifact))
        .resolve("target/" + artifact + "-" + System.getProperty("cordon.version") + ".jar");
  }
}
