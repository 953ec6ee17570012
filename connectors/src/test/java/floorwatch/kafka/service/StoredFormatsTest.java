package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.checkpoint.TraderCheckpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.market.Shipped;
import floorwatch.output.Alert;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Era;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every folder under {@code src/test/stored} was written by some version and must open in this one. Never write one again:
 * when a format changes, add a folder with {@code -Dfreeze=NAME}. A sample of this release must give the very same outputs, or else
 * {@link Era#RELEASE} is to be raised. An earlier release's must give the same trades, and refuse no more.
 */
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/stored");
    private static final Path SECOND_RELEASE = STORED.resolve("6");
    private static final Map<RuleBundle, RuleSet> COMPILED = new HashMap<>();

    @BeforeAll
    static void freezeIfAsked() throws IOException {
        String name = System.getProperty("freeze");
        if (name != null) {
            StoredSample.write(Files.createDirectories(STORED).resolve(name));
        }
    }

    static List<Path> samples() throws IOException {
        return list(STORED);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aJournalGivesWhatItGaveThen(Path sample) throws IOException {
        assertThat(outputsFrom(sample, 0)).isNotEmpty();
        assertGivesTheRest(sample, 0);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachCheckpointGoesOnAsItWouldHave(Path sample) throws IOException {
        List<Integer> offsets = list(sample).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith(".checkpoint"))
                .map(name -> Integer.valueOf(name.replace(".checkpoint", "")))
                .toList();
        assertThat(offsets).isNotEmpty();
        for (int offset : offsets) {
            assertGivesTheRest(sample, offset);
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aRuleChangeStillCompilesToItsVersion(Path sample) throws IOException {
        RuleChange change = RuleChange.read(
                StoredSample.unzip(sample.resolve("rule-change.json.gz")).getBytes(UTF_8));
        assertThat(change.reason()).isEqualTo("The shipped rules");
        assertThat(compile(change.bundle()).version()).isEqualTo(change.version());
    }

    @Test
    void aValueThatDoesNotFitItsFieldStaysAnAttributeInItsOldRoot() throws IOException {
        Event order = journal(SECOND_RELEASE).get(3).events().get(0);

        assertThat(order.has(Field.STOP_PRICE)).isFalse();
        assertThat(order.attributes()).isEqualTo(Map.of("stopPrice", "12,50"));
        assertThat(order.root()).isEqualTo("ESU7");
    }

    @Test
    void theTraderStageGoesOnFromItsCheckpointWithActivityThatItHadNotTaken() throws IOException {
        List<Output> given = new ArrayList<>();
        try (TraderStage stage = new TraderStage(
                1, StoredFormatsTest::compile, TraderCheckpoint::copy, (output, origin) -> given.add(output))) {
            TraderCheckpoint.restore(Files.readAllBytes(SECOND_RELEASE.resolve("8.traders")), stage);
            for (String record : Files.readAllLines(SECOND_RELEASE.resolve("activity.txt"))) {
                new ActivityRecords().read(java.util.Base64.getDecoder().decode(record), stage::take, stage::watermark);
            }
        }

        assertThat(given)
                .singleElement()
                .isInstanceOfSatisfying(
                        Alert.class, alert -> assertThat(alert.message()).contains("WHALE has traded 2100000 shares"));
    }

    private static void assertGivesTheRest(Path sample, int from) throws IOException {
        List<Map<String, Object>> given = new ArrayList<>();
        List<JournalRecord> journal = journal(sample);
        JournalPlayer.Sink sink = output -> given.add(JsonReader.object(JsonWriter.output(output)));
        try (JournalPlayer player =
                new JournalPlayer(StoredFormatsTest::compile, List.of(), StoredSample.PARTITION, sink)) {
            if (from > 0) {
                player.restore(Files.readAllBytes(sample.resolve(from + ".checkpoint")));
            }
            journal.subList(from, journal.size()).forEach(player::play);
        }
        List<Map<String, Object>> then = outputsFrom(sample, from);
        if (((JournalEntry.OfRules) journal.get(0).entries().get(0)).release() == Era.RELEASE) {
            assertThat(given).as("from entry %d", from).isEqualTo(then);
        } else {
            assertThat(tradesAndRefusals(given)).as("from entry %d", from).isEqualTo(tradesAndRefusals(then));
        }
    }

    private static List<String> tradesAndRefusals(List<Map<String, Object>> outputs) {
        return outputs.stream()
                .filter(output -> List.of("allocation", "deadLetter").contains(output.get("type")))
                .map(output -> Stream.of("type", "symbol", "taker", "maker", "qty", "price")
                        .map(output::get)
                        .toList()
                        .toString())
                .toList();
    }

    private static List<JournalRecord> journal(Path sample) throws IOException {
        List<JournalRecord> records = new ArrayList<>();
        StoredSample.journal(sample, "journal")
                .forEach(record -> records.add(JournalRecord.of(record.headers(), record.value(), records.size(), 0)));
        return records;
    }

    private static List<Map<String, Object>> outputsFrom(Path sample, int from) throws IOException {
        return Files.readAllLines(sample.resolve("outputs.txt")).stream()
                .map(line -> line.split(" ", 2))
                .filter(parts -> Integer.parseInt(parts[0]) >= from)
                .map(parts -> JsonReader.object(parts[1].getBytes(UTF_8)))
                .toList();
    }

    private static RuleSet compile(RuleBundle bundle) {
        return COMPILED.computeIfAbsent(bundle, Shipped::compile);
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
