package org.megmark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.megmark.base.Version;

/** Holds the layers of docs/architecture.md. */
class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "base",
          "platform",
          "numeric",
          "recording anatomy table",
          "format spectral stats",
          "clean source learn",
          "recipe simulate",
          "analysis",
          "assess",
          "report",
          "study");
  private static final String[] COMPUTING =
      packages("numeric recording anatomy table spectral stats clean source learn recipe analysis");
  static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "org.megmark." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyEarlierLayers() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(String.join(" ", LAYERS.subList(i + 1, LAYERS.size()))))
          .allowEmptyShould(true)
          .check(CORE);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.megmark.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void theRoomsOfALargePackageFormNoCycle() {
    slices().matching("org.megmark.study.(*)..").should().beFreeOfCycles().check(CORE);
    slices().matching("org.megmark.clean.(*)..").should().beFreeOfCycles().check(CORE);
    slices().matching("org.megmark.source.(*)..").should().beFreeOfCycles().check(CORE);
    slices().matching("org.megmark.learn.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void computingTouchesNoFileConsoleOrClock() {
    noClasses()
        .that()
        .resideInAnyPackage(COMPUTING)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "org.megmark.format..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(java.io.File.class, java.io.PrintStream.class, java.time.Clock.class)
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(CORE);
  }

  @Test
  void nativeCallsStayInNumeric() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("platform numeric"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.bytedeco..")
        .check(CORE);
  }
}
