package org.wdfagen;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** From the top layer down. The packages of a layer may import only from those after them. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "job",
          "storage",
          "recipe",
          "order",
          "analysis",
          "compact",
          "sequence",
          "graph",
          "util",
          "automaton",
          "random",
          "bits");

  @Test
  void importsPointDownTheLayers() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(pattern(LAYERS.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              LAYERS.subList(0, i).stream().map(ArchitectureTest::pattern).toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
    assertThat(
            CLASSES.stream()
                .map(c -> c.getPackageName().split("\\."))
                .filter(parts -> parts.length > 2)
                .map(parts -> parts[2]))
        .isSubsetOf(LAYERS);
    slices().matching("org.wdfagen.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyThreePackagesKnowSparkAndHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            pattern("job.spark"), pattern("storage.table"), pattern("storage.parquet"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..", "scala..")
        .check(CLASSES);
  }

  @Test
  void theCheckerAndTheReadersStandApart() {
    noClasses()
        .that()
        .resideInAPackage(pattern("analysis.check"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(pattern("random"), pattern("automaton.matrix"))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*(Seeded|Drawn).*")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage(pattern("storage.reader"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(pattern("analysis.check"))
        .check(CLASSES);
  }

  @Test
  void eachPublicClassIsInTheManualOrMarkedInternal() throws IOException {
    String manual = Files.readString(Path.of("docs/java-api.md"));
    List<String> api =
        CLASSES.stream()
            .filter(
                c ->
                    c.isTopLevelClass()
                        && c.getModifiers().contains(JavaModifier.PUBLIC)
                        && !c.isAnnotatedWith(Internal.class)
                        && !c.getPackage().isAnnotatedWith(Internal.class))
            .map(JavaClass::getSimpleName)
            .toList();
    assertThat(api)
        .contains("SeededAutomaton")
        .allSatisfy(name -> assertThat(manual).containsPattern("`([\\w.@]*[.@])?" + name + "`"));
  }

  private static String pattern(String layer) {
    return "org.wdfagen." + layer + "..";
  }
}
