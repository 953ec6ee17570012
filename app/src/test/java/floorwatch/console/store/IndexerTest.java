package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.console.request.Page;
import floorwatch.console.request.Request;
import floorwatch.console.request.TimeRange;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.output.Alert;
import floorwatch.output.Allocation;
import floorwatch.output.DeadLetter;
import floorwatch.output.Heading;
import floorwatch.provision.Provision;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexerTest {
    /** As format 1 stored them. Never change them: add a sample for a new format. */
    private static final List<String> REVIEWS_FORMAT_1 = List.of("""
            {"alert":"X#1","action":"assign","by":"lead","time":"2026-01-05T10:00:00Z","assignee":"desk","format":1,"raised":"2 40",
             "copy":{"type":"alert","id":"X#1","time":"2004-07-01T10:00:00-04:00","rule":"r","severity":"info","message":"Kept."}}""", """
            {"alert":"X#1","action":"close","by":"desk","time":"2026-01-05T11:00:00Z","text":"Benign","format":1}""");

    private static final Map<String, List<String>> VALUES = Map.of(
            "rule", List.of("a.one", "a.two", "ab"),
            "severity", Provision.SEVERITIES,
            "market", List.of("M", "N"),
            "symbol", List.of("X", "X 1", "Y 1"),
            "member", List.of("P", "Q", "R"));

    private static final Page.Cursor FIRST = new Page.Cursor(null, 50);

    @TempDir
    Path folder;

    private Database database;
    private Indexer indexer;

    @BeforeEach
    void open() {
        database = new Database(folder, "one");
        indexer = new Indexer(database);
    }

    @AfterEach
    void close() throws IOException {
        database.close();
    }

    @Test
    void aReleasedDatabaseKeepsItsAlertsAndQueuesThem() throws IOException {
        // Under another name, the released tables get no additions.
        try (Database released = new Database(folder.resolve("old"), "one", "/floorwatch/console/store/schema.sql")) {
            released.write(sql -> Alerts.add(
                    sql,
                    7,
                    Json.write(Map.of(
                            "id",
                            "X#1",
                            "time",
                            "2026-01-05T10:00:00Z",
                            "rule",
                            "r",
                            "severity",
                            "info",
                            "account",
                            "A",
                            "values",
                            Map.of("score", 70L))),
                    null));
        }
        for (int start = 0; start < 2; start++) {
            try (Database upgraded = new Database(folder.resolve("old"), "one")) {
                assertThat(new AlertQueue(upgraded)
                                .find(new AlertQueue.Filter(null, null, "A", null), FIRST)
                                .items())
                        .singleElement()
                        .satisfies(group -> assertThat(Json.fields(group))
                                .containsEntry("count", 1L)
                                .containsEntry("score", 70L));
            }
        }
    }

    @Test
    void anOutputIsServedWithEveryFieldThatItsTopicHas() {
        Heading heading =
                new Heading("X#1", OffsetDateTime.parse("2026-01-05T10:00:00.25-05:00"), "r", "M", "X 1", "X");
        Event cited = EventDraft.of(Map.of("type", "clock", "time", "2026-01-05T10:00:00Z"))
                .build();
        Alert alert = new Alert(
                heading,
                "info",
                "P",
                "A",
                "Why",
                "Source",
                List.of("o"),
                Map.of("price", new BigDecimal("0.10")),
                List.of(cited),
                "v");
        Allocation fill =
                new Allocation(heading, BigDecimal.TEN, "USD", BigDecimal.ONE, "buy", "t", "m", "P", "Q", "time");
        DeadLetter letter = DeadLetter.ofValue("here", "Why", new byte[1], heading.time(), "X");
        Map.of(Topic.ALERTS, alert, Topic.ALLOCATIONS, fill, Topic.DEAD_LETTERS, letter)
                .forEach((topic, output) -> take(topic, 0, Json.text(output)));

        PublishedAlert stored = new Alerts(database).get("X#1").alert();
        Map<String, Object> served = Json.fields(stored);
        served.put("evidence", stored.evidence());
        assertThat(served).isEqualTo(Json.fields(alert));
        assertThat(Json.text(new Allocations(database).between("X 1", 0, Long.MAX_VALUE)))
                .isEqualTo(Json.text(List.of(fill)));
        assertThat(Json.text(
                        new DeadLetters(database).find(TimeRange.ALL, FIRST).items()))
                .isEqualTo(Json.text(List.of(letter)));
    }

    @Test
    void aCaseOfFormat1IsRead() {
        take(Topic.CASES, 0, """
        {"case":"c","action":"open","by":"desk","time":"2026-01-05T10:00:00Z","text":"Two spoofs","alerts":["X#1","X#2"],"format":1}""");
        take(Topic.CASES, 1, """
        {"case":"c","action":"close","by":"desk","time":"2026-01-05T11:00:00Z","text":"Sent","value":"reported","format":1}""");
        take(Topic.CASES, 2, """
        {"case":"c","action":"reopen","by":"desk","time":"2026-01-05T12:00:00Z","text":"Later","format":2}""");
        assertThat(Json.fields(new Cases(database).get("c").summary()))
                .containsAllEntriesOf(Map.of("title", "Two spoofs", "outcome", "reported", "alertCount", 2L));
        assertThat(new DeadLetters(database).count()).isEqualTo(1);
    }

    @Test
    void everyFilterPagesThroughWhatAPlainSearchFinds() {
        Random random = new Random(1);
        List<Map<String, Object>> all = new ArrayList<>();
        for (int offset = 0; offset < 400; offset++) {
            Map<String, Object> alert = new TreeMap<>(Map.of(
                    "id",
                    "A#" + offset,
                    "time",
                    Instant.ofEpochSecond(random.nextInt(60)).toString(),
                    "orders",
                    List.of(),
                    "values",
                    Map.of()));
            new TreeMap<>(VALUES).forEach((name, values) -> alert.put(name, values.get(random.nextInt(values.size()))));
            alert.put("underlying", Event.rootOf(alert.get("symbol").toString()));
            take(Topic.ALERTS, offset, new String(JsonWriter.object(alert), UTF_8));
            alert.put("status", offset % 3 == 0 ? "closed" : "open");
            if (offset % 3 == 0) {
                take(Topic.REVIEWS, offset, REVIEWS_FORMAT_1.get(1).replace("X#1", "A#" + offset));
            }
            all.add(0, alert);
        }
        all.sort(Comparator.<Map<String, Object>, String>comparing(
                        alert -> alert.get("time").toString())
                .reversed());

        int found = 0;
        for (int round = 0; round < 300; round++) {
            Map<String, Object> like = all.get(random.nextInt(all.size()));
            Map<String, Object> query = new HashMap<>(Map.of("limit", 7));
            Stream.of("rule", "severity", "market", "symbol", "member", "status")
                    .filter(name -> random.nextInt(3) == 0)
                    .forEach(name -> query.put(name, like.get(name)));
            query.computeIfPresent("rule", (name, rule) -> random.nextBoolean() ? "a" : rule);
            Stream.of("from", "to")
                    .filter(name -> random.nextInt(4) == 0)
                    .forEach(name -> query.put(
                            name, Instant.ofEpochSecond(random.nextInt(60)).toString()));
            List<Map<String, Object>> expected = all.stream()
                    .filter(alert -> query.entrySet().stream()
                            .allMatch(filter -> passes(
                                    alert, filter.getKey(), filter.getValue().toString())))
                    .toList();

            assertThat(everyPage(query)).as("%s", query).isEqualTo(expected);
            found += expected.size();
        }
        assertThat(found).isGreaterThan(10_000);
        assertThat(new Alerts(database).counts().get("status")).isEqualTo(Map.of("open", 266L, "closed", 134L));
    }

    @Test
    void sharesOfFractionsAddUpExactly() {
        List<String> quantities = List.of("0.1", "0.2", "0.2", "9999999999.00000001", "3");
        for (int offset = 0; offset < quantities.size(); offset++) {
            take(Topic.ALLOCATIONS, offset, """
                    {"type":"allocation","id":"X#%d","time":"2026-01-05T10:00:00Z","underlying":"X","qty":%s,"makerMember":"M","basis":"time"}""".formatted(offset, quantities.get(offset)));
        }
        assertThat(new Allocations(database)
                        .shares(new Allocations.OfClass("X", null), TimeRange.ALL)
                        .qty())
                .isEqualTo(new BigDecimal("10000000002.50000001"));
    }

    @Test
    void reviewsOfFormatOneOpenAndTheirAlertIsNotDoubledWhenItComesLater() {
        take(Topic.REVIEWS, 0, REVIEWS_FORMAT_1.get(0));
        take(Topic.REVIEWS, 1, REVIEWS_FORMAT_1.get(1));
        StoredAlert fromCopy = new Alerts(database).get("X#1");
        take(Topic.ALERTS, 9, new String(Json.write(new Alerts(database).copyOf("X#1")), UTF_8));

        assertThat(fromCopy.raised()).isEqualTo(new JournalPlace(2, 40, null));
        assertThat(everyPage(Map.of()))
                .singleElement()
                .satisfies(alert -> assertThat(alert)
                        .containsAllEntriesOf(Map.of("status", "closed", "assignee", "desk", "message", "Kept.")));
        assertThat(new Reviews(database).of("X#1")).extracting(Review::by).containsExactly("lead", "desk");
    }

    @Test
    void aRecordThatCannotBeReadIsListedAndReadingGoesOn() {
        take(Topic.ALERTS, 0, "not json");
        take(Topic.REVIEWS, 0, REVIEWS_FORMAT_1.get(1).replace("\"format\":1", "\"format\":2"));

        assertThat(new DeadLetters(database).find(TimeRange.ALL, FIRST).items().toString())
                .contains("alerts partition 0 offset 0", "not valid JSON", "its format is 2");
        assertThat(new DeadLetters(database).count()).isEqualTo(2);
        assertThat(indexer.positions()).containsEntry(new TopicPartition("reviews", 0), 1L);
    }

    @Test
    void theIndexOfOtherTopicsIsMadeAnewAndAFolderHasOneOwner() throws IOException {
        take(Topic.REVIEWS, 0, REVIEWS_FORMAT_1.get(0));
        assertThatThrownBy(() -> new Database(folder, "one").close()).hasMessageContaining("in use");
        for (String source : List.of("one", "other")) {
            database.close();
            database = new Database(folder, source);
            assertThat(everyPage(Map.of())).hasSize(source.equals("one") ? 1 : 0);
        }
    }

    @Test
    void allocationsGoWhenTheirTopicLetsThemGo() {
        IntStream.range(0, 3)
                .forEach(offset -> take(
                        Topic.ALLOCATIONS,
                        offset,
                        "{\"id\":\"" + offset + "\",\"time\":\"2004-07-01T10:00:00Z\",\"qty\":1,\"basis\":\"time\"}"));
        indexer.begins(Topic.ALLOCATIONS, 1, 100);
        indexer.begins(Topic.ALLOCATIONS, 0, 2);

        assertThat(new Allocations(database)
                        .find(new Allocations.Filter(null, null, null, null, null), TimeRange.ALL, FIRST)
                        .items())
                .extracting(PublishedAllocation::id)
                .containsExactly("2");
    }

    private static boolean passes(Map<String, Object> alert, String filter, String value) {
        return switch (filter) {
            case "limit" -> true;
            case "from" -> alert.get("time").toString().compareTo(value) >= 0;
            case "to" -> alert.get("time").toString().compareTo(value) < 0;
            case "rule" -> (alert.get("rule") + ".").startsWith(value + ".");
            case "symbol" ->
                alert.get("symbol").equals(value) || alert.get("underlying").equals(value);
            default -> alert.get(filter).equals(value);
        };
    }

    private List<Map<String, Object>> everyPage(Map<String, Object> query) {
        Request request = new Request(query);
        Page<StoredAlert> page = new Alerts(database)
                .find(request.as(Alerts.Filter.class), request.as(TimeRange.class), request.as(Page.Cursor.class));
        List<Map<String, Object>> items =
                new ArrayList<>(page.items().stream().map(Json::fields).toList());
        if (page.next() != null) {
            Map<String, Object> further = new HashMap<>(query);
            further.put("before", page.next());
            items.addAll(everyPage(further));
        }
        return items;
    }

    private void take(Topic topic, long offset, String value) {
        indexer.take(topic, List.of(new ConsumerRecord<>(topic.suffix(), 0, offset, null, value.getBytes(UTF_8))));
    }
}
