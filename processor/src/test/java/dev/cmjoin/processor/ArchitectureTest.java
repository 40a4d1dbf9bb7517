package dev.cmjoin.processor;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;
import org.junit.jupiter.api.Test;

/** The arrows between the processor's packages point one way. */
class ArchitectureTest {
  private static final String ROOT = "dev.cmjoin.processor";

  /** What each package may use. Only the root, which holds the entry classes, may use all. */
  private static final Map<String, List<String>> USES =
      Map.ofEntries(
          Map.entry("message", List.of()),
          Map.entry("syntax", List.of("message")),
          Map.entry("model", List.of("message")),
          Map.entry("query", List.of("model")),
          Map.entry("check", List.of("message", "syntax", "model", "query")),
          Map.entry("sample", List.of("message", "model", "query")),
          Map.entry("bound", List.of("model", "query")),
          Map.entry("advice", List.of("message", "model", "query", "bound")),
          Map.entry("plan", List.of("message", "model", "query", "bound")),
          Map.entry("distribute", List.of("model", "query", "bound", "plan")),
          Map.entry("emit", List.of("message", "model", "query", "bound", "plan", "distribute")),
          Map.entry("report", List.of("model", "query", "bound", "plan")));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void eachPhaseUsesOnlyThoseBeforeIt() {
    USES.forEach(
        (phase, earlier) ->
            noClasses()
                .that()
                .resideInAPackage(packageOf(phase))
                .should()
                .dependOnClassesThat(
                    resideInAPackage("dev.cmjoin..")
                        .and(resideOutsideOfPackages("dev.cmjoin.annotations", packageOf(phase)))
                        .and(resideOutsideOfPackages(packagesOf(earlier))))
                .check(CLASSES));
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    classes()
        .that()
        .resideOutsideOfPackage(ROOT)
        .should()
        .resideInAnyPackage(packagesOf(USES.keySet()))
        .check(CLASSES);
  }

  /** JavaPoet takes {@code Modifier}, which says nothing of the compiler's state. */
  @Test
  void onlyTheModelAndTheEntryClassesSeeTheCompiler() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ROOT, packageOf("model"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "javax.lang.model..", "javax.annotation.processing..", "javax.tools..")
                .and(not(belongToAnyOf(Modifier.class, SourceVersion.class))))
        .check(CLASSES);
  }

  /** Those would rule out the Eclipse compiler and Gradle's incremental builds. */
  @Test
  void nothingUsesJavacsOwnClasses() {
    noClasses().should().dependOnClassesThat().resideInAPackage("com.sun..").check(CLASSES);
  }

  private static String packageOf(String phase) {
    return ROOT + "." + phase + "..";
  }

  private static String[] packagesOf(Collection<String> phases) {
    return phases.stream().map(ArchitectureTest::packageOf).toArray(String[]::new);
  }
}
