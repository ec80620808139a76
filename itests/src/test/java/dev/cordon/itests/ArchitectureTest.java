package dev.cordon.itests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.cordon");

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
    slices().matching("dev.cordon.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
