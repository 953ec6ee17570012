package floorwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = load("");
    private static final JavaClasses ENGINE = load("engine");

    @Test
    void theKernelKnowsOnlyEvents() {
        classes()
                .that()
                .resideInAPackage("floorwatch.kernel")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("floorwatch.kernel", "floorwatch.event", "java..", "org.jspecify..", "")
                .check(ALL);
    }

    @Test
    void noExchangeRuleNumberOrThresholdIsNamedInTheEngine() throws IOException {
        Pattern named = Pattern.compile(
                "(?i)\\b(ise|amex|nasdaq|nyse|msrb|dtc|finra|supermontage|quick.?trade|713|716e?|717[deg]?|722|933|590g?|958a?|4706)\\b");
        Pattern threshold = Pattern.compile("\\b(500|100|60|40|30|25|20|15|10|0\\.\\d+)\\b");
        try (Stream<Path> files = Files.walk(Path.of("../engine/src/main/java"))) {
            List<Path> sources = files.filter(Files::isRegularFile).toList();
            assertThat(sources).anyMatch(file -> file.getParent().endsWith("kernel"));
            for (Path file : sources) {
                String text = Files.readString(file);
                assertThat(named.matcher(text).results().map(java.util.regex.MatchResult::group))
                        .as(file.toString())
                        .isEmpty();
                assertThat(file.getParent().endsWith("kernel")
                                && threshold.matcher(text).find())
                        .as(file.toString())
                        .isFalse();
            }
        }
    }

    @Test
    void onlyTheHostKnowsDrools() {
        noClasses()
                .that()
                .resideOutsideOfPackage("floorwatch.drools")
                .and()
                .doNotHaveSimpleName("DecisionTables")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.drools..", "org.kie..")
                .check(ALL);
    }

    @Test
    void theEngineHasNoKafkaFilesThreadsRandomnessOrWallClock() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Random.class, java.io.File.class, java.time.Clock.class, System.class)
                .check(ENGINE.that(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "copy no arrays", type -> !type.getSimpleName().equals("Ladder"))));
        assertThat(ENGINE.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getName()))
                .doesNotContain("now", "nanoTime", "currentTimeMillis", "doubleValue", "floatValue", "parallelStream");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("floorwatch.(*)..").should().beFreeOfCycles().check(ALL);
    }

    private static JavaClasses load(String module) {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/compiled/")
                        && (module.isEmpty() || location.contains("/" + module + "/target/")))
                .importPackages("floorwatch");
    }
}
