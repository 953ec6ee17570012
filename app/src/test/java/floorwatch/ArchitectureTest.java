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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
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

    private static final String READING_AND_STORING =
            "(event|table|guard|provision|drools|migration|checkpoint|scenario|check)\\b.*";
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])(?![012]L?\\b(?!\\.))\\d|\\bTEN\\b");

    /** By reason. None is a provision's threshold. */
    private static final String NO_THRESHOLDS = """
        hashes and packing: Selection TradeBlock TradeBlock.KEY_BYTES MemoStore Retention
            the sizes of tables: Comparison ActionLog OrderSizes OwnerNames.PLACES FingerprintSet DeadLetter
            how room is counted: MemoRoom.CHARACTERS_IN_A_PLACE ValueSizes.OF_AN_ITEM
            when a quicker way is taken: Ladder.EMPTY_LEVELS_TOLERATED Level.LONG_QUEUE Admission.SURELY_FITS_DIGITS Arithmetic.BRIEF_PLACES
            when what is old is let go: Retention.LATENESS SeriesStatistics.IDLE Housekeeping.EVERY Housekeeping.HISTORY_EVERY PastTrades.PUBLIC_DAYS Sweeps.BETWEEN
            percents, scores and units: ConsolidatedTape AlertDraft Arithmetic Flood Denomination.HUNDREDTH InstrumentTerms.CONTRACT
            how far back a measure looks: ConsolidatedTape.BUSY_SECONDS Takes.TRADES_LOOKED_AT
            putting a feed in order: ReportedMatch.MATCH_ID_PATIENCE Timekeeper.NEIGHBOURS Timekeeper.FAR Timekeeper.LIVE Timekeeper.STEADY Timekeeper.PATIENCE
        """;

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
    void noExchangeOrRuleNumberIsNamedInTheEngine() throws IOException {
        Pattern named = Pattern.compile(
                "(?i)\\b(ise|amex|nasdaq|nyse|msrb|dtc|finra|supermontage|quick.?trade|713|716e?|717[deg]?|722|933|590g?|958a?|4706)\\b");
        for (Path file : engineSources()) {
            assertThat(named.matcher(Files.readString(file)).results().map(MatchResult::group))
                    .as(file.toString())
                    .isEmpty();
        }
    }

    /** A new number must be named as a limit of room, or be added to {@link #NO_THRESHOLDS} with its reason. Else it belongs in a parameter. */
    @Test
    void everyNumberWhereTheEngineJudgesIsALimitOfRoomOrIsAccountedFor() throws IOException {
        Set<String> found = new TreeSet<>();
        for (Path file : engineSources()) {
            if (!Path.of("../engine/src/main/java/floorwatch")
                    .relativize(file)
                    .toString()
                    .matches(READING_AND_STORING)) {
                found.addAll(numbersIn(file.getFileName().toString().replace(".java", ""), Files.readString(file)));
            }
        }

        assertThat(found)
                .containsExactlyInAnyOrderElementsOf(NO_THRESHOLDS
                        .lines()
                        .flatMap(line -> Stream.of(line.split(": ", 2)[1].split(" ", -1)))
                        .toList());
        assertThat(
                        numbersIn(
                                "A",
                                "static final int FEW = 5; static final int MOST_ROWS = 9; boolean a() { return b > 500 || c < 2; }"))
                .containsExactly("A.FEW", "A");
    }

    /** The constants that hold a number above 2 and are not named as limits, and the class itself if such a number stands anywhere else. */
    private static List<String> numbersIn(String type, String source) {
        List<String> places = new ArrayList<>();
        String code = source.replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", "")
                .replaceAll("(?<!BigDecimal\\()\"[^\"\\n]*\"|0x\\w+|\\.get\\(\\d\\)|0\\.75f|86_400", "");
        for (String statement : code.split("[;{}]", -1)) {
            Matcher constant = Pattern.compile("static final \\S+ (\\w+) =").matcher(statement);
            String place = constant.find() ? type + "." + constant.group(1) : type;
            if (NUMBER.matcher(statement).find()
                    && !place.matches(".*\\.((MOST|LONGEST|LARGEST)\\w*|\\w*KEPT|KEEP_\\w+)")) {
                places.add(place);
            }
        }
        return places;
    }

    private static List<Path> engineSources() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../engine/src/main/java"))) {
            return files.filter(Files::isRegularFile).toList();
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
