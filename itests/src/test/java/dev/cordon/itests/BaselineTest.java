package dev.cordon.itests;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.version.Version;
import dev.cordon.itests.support.Product;
import dev.cordon.sandbox.wire.OfferedPackages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Has bnd hold the exported packages against those of the last release. {@code -Dbaseline=record}
 * makes today's the baseline, and is for the day of a release.
 */
class BaselineTest {
  private static final Path BASELINES = Path.of("src/test/resources/baseline");

  @ParameterizedTest
  @CsvSource({
    "cordon-codec-spi,dev/cordon/(media|spi)/[^/]+",
    "cordon-framework,dev/cordon/[^/]+",
    "cordon-bundle-omx,dev/cordon/omx/[^/]+",
    "cordon-kit,dev/cordon/kit/[^/]+"
  })
  void packageVersionsTellWhatHasChanged(String name, String exported) throws Exception {
    if ("record".equals(System.getProperty("baseline"))) {
      try (Jar jar = built(name)) {
        jar.getResourceNames(entry -> !entry.matches(exported + "|" + JarFile.MANIFEST_NAME))
            .toList()
            .forEach(jar::remove);
        jar.write(Files.createDirectories(BASELINES).resolve(name + ".jar").toFile());
      }
    }
    try (Jar jar = built(name)) {
      assertThat(mismatches(jar, name)).isEmpty();
    }
  }

  @Test
  void removedClassIsCaught() throws Exception {
    try (Jar jar = built("cordon-codec-spi")) {
      jar.remove("dev/cordon/spi/Muxer.class");
      assertThat(mismatches(jar, "cordon-codec-spi"))
          .anyMatch(text -> text.startsWith("dev.cordon.spi has a MAJOR change"));
    }
  }

  @ParameterizedTest
  @CsvSource({"dev.cordon.media", "dev.cordon.spi"})
  void workerOffersEveryVersionUpToTheBuiltOne(String packageName) throws Exception {
    Version built = builtVersion("cordon-codec-spi", packageName);

    assertThat(versionsIn(OfferedPackages.IN_WORKER, packageName))
        .endsWith(built)
        .extracting(Version::getMinor)
        .containsAll(IntStream.rangeClosed(0, built.getMinor()).boxed().toList());
  }

  @ParameterizedTest
  @CsvSource({"cordon-framework,dev.cordon", "cordon-codec-spi,dev.cordon.media"})
  void embeddedFelixOffersTheBuiltVersion(String name, String packageName) throws Exception {
    assertThat(versionsIn(OfferedPackages.IN_HOST, packageName))
        .endsWith(builtVersion(name, packageName));
  }

  private static Version builtVersion(String name, String packageName) throws Exception {
    try (Jar jar = built(name)) {
      return versionsIn(
              jar.getManifest().getMainAttributes().getValue("Export-Package"), packageName)
          .getFirst();
    }
  }

  private static List<Version> versionsIn(String exports, String packageName) {
    return new Parameters(exports, null, true)
        .entrySet().stream()
            .filter(clause -> Processor.removeDuplicateMarker(clause.getKey()).equals(packageName))
            .map(clause -> Version.parseVersion(clause.getValue().getVersion()))
            .toList();
  }

  private static Jar built(String name) throws IOException {
    Path library = Product.DISTRIBUTION.resolve("lib/" + name + ".jar");
    return new Jar(
        (Files.exists(library) ? library : Path.of("target/extras", name + ".jar")).toFile());
  }

  private static List<String> mismatches(Jar newer, String name) throws Exception {
    try (Processor reporter = new Processor();
        Jar older = new Jar(BASELINES.resolve(name + ".jar").toFile())) {
      Set<Baseline.Info> packages =
          new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null);
      assertThat(packages).isNotEmpty();
      return packages.stream()
          .filter(info -> info.mismatch)
          .map(
              info ->
                  info.packageName
                      + " has a "
                      + info.packageDiff.getDelta()
                      + " change, and needs the version "
                      + info.suggestedVersion)
          .toList();
    }
  }
}
