package dev.cordon.itests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import dev.cordon.CycleInRoot;
import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = importEveryModule();

  /** The framework's parts, the highest first. Each may use only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "boot",
          "osgi",
          "site",
          "admission",
          "activity",
          "job",
          "session",
          "swap",
          "codec",
          "catalog",
          "http",
          "telemetry",
          "io");

  /** ArchUnit's own pattern for all subpackages would leave out the root. */
  private static final ArchRule NO_CYCLES = slices().matching("dev.(**)").should().beFreeOfCycles();

  /** The bundles are on no class path, so this goes by the build's folders. */
  private static JavaClasses importEveryModule() {
    try (Stream<Path> poms =
        Files.find(Product.ROOT, 4, (file, attributes) -> file.endsWith("pom.xml"))) {
      return new ClassFileImporter()
          .importPaths(
              poms.map(pom -> pom.resolveSibling("target/classes/dev/cordon"))
                  .filter(Files::isDirectory)
                  .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void spiUsesNothingButTheJdk() {
    classes()
        .that()
        .resideInAnyPackage("dev.cordon.media", "dev.cordon.spi")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.cordon.media",
            "dev.cordon.spi",
            "java..",
            "org.jspecify..",
            "org.osgi.annotation..")
        .check(PRODUCT);
  }

  @Test
  void commandLineUsesOnlyTheExportedApi() {
    classes()
        .that()
        .resideInAnyPackage("dev.cordon.cli", "dev.cordon.conformance..", "dev.cordon.console")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.cordon.cli",
            "dev.cordon.conformance..",
            "dev.cordon.console",
            "com.sun.net.httpserver",
            "javax.imageio..",
            "dev.cordon",
            "dev.cordon.media",
            "java..",
            "org.jspecify..",
            "picocli..",
            "jdk.security.jarsigner",
            "javax.security.auth.x500",
            "com.fasterxml..",
            "")
        .check(PRODUCT);
  }

  @Test
  void metersStarterAndSparkUseOnlyTheExportedApi() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.cordon.micrometer", "dev.cordon.spring", "dev.cordon.spark..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.cordon.internal..", "dev.cordon.sandbox..")
        // A build of this module alone leaves those out.
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @Test
  void hostNeverTouchesTheWorkersCode() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.cordon.sandbox.worker")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.cordon.sandbox.worker")
        .check(PRODUCT);
  }

  @Test
  void nothingIsDeserializedByJava() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("java.io.ObjectInputStream")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    assertThat(List.of("dev.cordon", "dev.cordon.sandbox.os", "dev.cordon.libav", "dev.cordon.cli"))
        .allMatch(PRODUCT::containPackage);
    NO_CYCLES.check(PRODUCT);
  }

  @Test
  void cycleThroughTheRootPackageIsSeen() {
    assertThat(
            NO_CYCLES
                .evaluate(
                    new ClassFileImporter().importClasses(CycleInRoot.class, CycleBelowRoot.class))
                .hasViolation())
        .isTrue();
  }

  @Test
  void apiUsesNothingBelowIt() {
    noClasses()
        .that()
        .resideInAPackage("dev.cordon")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.cordon.internal..", "dev.cordon.sandbox..")
        .check(PRODUCT);
  }

  @Test
  void frameworksPartsUseOnlyThoseBelowThem() {
    assertThat(PRODUCT.getPackage("dev.cordon.internal").getSubpackages())
        .extracting(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(LAYERS);
    List<String> packages =
        LAYERS.stream().map(name -> "dev.cordon.internal." + name + "..").toList();
    for (int layer = 1; layer < packages.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(0, layer).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void linuxIsReachedOnlyThroughItsInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.cordon.sandbox.os.linux")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.cordon.sandbox.os.linux")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage("dev.cordon", "dev.cordon.internal..", "dev.cordon.sandbox..")
        .and()
        .resideOutsideOfPackage("dev.cordon.sandbox.os.linux")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("java.lang.foreign.Linker")
        .check(PRODUCT);
  }
}
