package org.crewsync.daemon;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.crewsync.historian.Historian;
import org.crewsync.supervision.access.UserStore;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.crewsync");
  private static final String[] PURE = {"org.crewsync.core..", "org.crewsync.alarm.."};

  @Test
  void modulesUseOnlyThoseBeneathThem() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String module :
        List.of(
            "core",
            "alarm",
            "lsl",
            "acquisition",
            "historian",
            "analysis",
            "supervision",
            "opcua",
            "console",
            "daemon")) {
      layers = layers.layer(module).definedBy("org.crewsync." + module + "..");
    }
    layers
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("lsl")
        .mayNotAccessAnyLayer()
        .whereLayer("alarm")
        .mayOnlyAccessLayers("core")
        .whereLayer("acquisition")
        .mayOnlyAccessLayers("core", "lsl")
        .whereLayer("historian")
        .mayOnlyAccessLayers("core")
        .whereLayer("analysis")
        .mayOnlyAccessLayers("core", "alarm", "acquisition", "historian", "supervision")
        .whereLayer("supervision")
        .mayOnlyAccessLayers("core", "alarm", "acquisition", "historian")
        .whereLayer("opcua")
        .mayOnlyAccessLayers("core", "alarm", "historian", "supervision")
        .whereLayer("console")
        .mayOnlyAccessLayers("core", "alarm", "historian", "supervision", "analysis", "acquisition")
        .check(CLASSES);
  }

  @Test
  void theArchitecturePageNamesOnlyClassesThatExist() throws IOException {
    String page =
        Files.readString(
            Path.of(System.getProperty("crewsync.root"), "docs/reference/architecture.md"));
    List<String> named =
        Pattern.compile("`([A-Z][a-z]\\w*)(?<!Test)`")
            .matcher(page)
            .results()
            .map(name -> name.group(1))
            .toList();

    assertThat(named).isNotEmpty();
    assertThat(CLASSES.stream().map(type -> type.getSimpleName())).containsAll(named);
  }

  @Test
  void facesReachTheJournalOnlyThroughSupervision() {
    noClasses()
        .that()
        .resideInAnyPackage("org.crewsync.opcua..", "org.crewsync.console..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Historian.class, UserStore.class)
        .check(CLASSES);
  }

  @Test
  void fromAlignmentToAlarmsThereIsNoClock() {
    Set<String> clocks =
        Set.of("now", "nanoTime", "currentTimeMillis", "sleep", "systemUTC", "systemDefaultZone");
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "reads a clock",
                call ->
                    clocks.contains(call.getName())
                        && call.getTargetOwner().getName().startsWith("java.")))
        .check(CLASSES);
  }

  @Test
  void fromAlignmentToAlarmsThereIsNoInputOutputOrTimer() {
    noClasses()
        .that()
        .resideInAnyPackage(PURE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(net\\..*|nio\\.file\\.Files|io\\.(File|Print).*|lang\\.Thread|util\\.Timer|util\\.concurrent\\..*Executor.*)|org\\.slf4j\\..*")
        .check(CLASSES);
  }
}
