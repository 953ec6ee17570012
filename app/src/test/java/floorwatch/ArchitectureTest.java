package floorwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = load("");
    private static final JavaClasses ENGINE = load("engine");

    /** From the bottom up. A package may use those on the lines before its own, and no others. */
    private static final List<String> LAYERS = """
            event guard
            migration.events table
            kernel output provision reference
            history
            state
            decision measure
            vocabulary
            drools.language
            drools.compile migration.rules
            drools.sieve
            drools.session
            market
            trader
            migration.checkpoint
            checkpoint scenario
            check
            lifecycle formats.json
            formats.source
            formats.text formats.orders
            migration.fix
            formats.blotter formats.fix formats.lobster
            formats.dbn formats.record formats.journal
            formats
            kafka.client
            kafka.dropcopy kafka.publish
            migration.journal
            kafka.journal
            migration.sequencer
            kafka.sequencer
            kafka.service
            backup bundle demo replay report console.request
            backtest console.access console.store
            console.editor console.evidence console.coverage
            console.review console.imports
            console
            console.web
            cli""".lines().toList();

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
                .resideOutsideOfPackage("floorwatch.drools..")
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
                .belongToAnyOf(Thread.class, Random.class, java.io.File.class, java.time.Clock.class)
                .orShould()
                .accessTargetWhere(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "it is in System, and copies no array",
                        access -> access.getTargetOwner().isEquivalentTo(System.class)
                                && !access.getName().equals("arraycopy")))
                .check(ENGINE);
        assertThat(ENGINE.stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .map(call -> call.getName()))
                .doesNotContain("now", "nanoTime", "currentTimeMillis", "doubleValue", "floatValue", "parallelStream");
    }

    @Test
    void everyPackageHasItsPlaceAndUsesOnlyThoseBelowIt() {
        Map<String, Integer> heights = new HashMap<>();
        for (int height = 0; height < LAYERS.size(); height++) {
            for (String name : LAYERS.get(height).split(" ", -1)) {
                heights.put("floorwatch." + name, height);
            }
        }
        assertThat(ALL.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(heights.keySet());
        assertThat(ALL.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            String from = use.getOriginClass().getPackageName();
                            String to = use.getTargetClass().getPackageName();
                            return !from.equals(to) && heights.getOrDefault(to, -1) >= heights.getOrDefault(from, 0);
                        })
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void fileFormatsKnowNothingOfKafkaOrOfTheRules() {
        noClasses()
                .that()
                .resideInAPackage("floorwatch.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..", "floorwatch.market", "floorwatch.vocabulary", "floorwatch.drools..")
                .check(ALL);
    }

    private static JavaClasses load(String module) {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/compiled/")
                        && !location.contains("-tests.jar")
                        && (module.isEmpty() || location.contains("/" + module + "/target/")))
                .importPackages("floorwatch");
    }
}
