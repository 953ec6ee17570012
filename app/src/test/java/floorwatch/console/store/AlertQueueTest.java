package floorwatch.console.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Page;
import floorwatch.console.request.Request;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.Fields;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Topic;
import floorwatch.provision.Provision;
import floorwatch.reference.Directory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.ProgressHandler;

/** Holds the queue that is kept up to one that is worked out from all the alerts at each request. */
class AlertQueueTest {
    private static final String REFERENCE = """
        WITH owned AS (
            SELECT alerts.*, rule, severity, status, COALESCE(owner, subject) COLLATE NOCASE AS who, arrived
            FROM alerts JOIN kinds USING (kind) JOIN repeats USING (subject, kind) LEFT JOIN owners USING (subject)),
        reported AS (SELECT alert FROM cases JOIN case_alerts USING (id) WHERE outcome = 'reported'),
        history AS (
            SELECT who, SUM(status != 'closed') AS pending, MAX(status = 'escalated' OR id IN reported) AS known FROM owned GROUP BY who)
        SELECT who, rule, severity, COUNT(*), MAX(score), pending, known,
            COALESCE(MAX(score), 50) + 5 * MIN(4, pending - 1) + 20 * known AS priority,
            json_group_array(id ORDER BY score DESC, time DESC, position DESC) ->> 0
        FROM owned JOIN history USING (who)
        WHERE status != 'closed' AND (?1 IS NULL OR rule || '.' LIKE ?1 || '.%') AND (?2 IS NULL OR severity = ?2)
            AND (?3 IS NULL OR instr(?3, '|' || lower(subject) || '|'))
        GROUP BY who, rule, severity
        ORDER BY severity = 'violation' DESC, severity = 'warning' DESC, priority DESC, MAX(arrived) DESC, who, rule""";

    private static final List<String> RULES = List.of("a.one", "a.two", "a.two.more", "ab");
    private static final List<String> ACCOUNTS = List.of("A", "a", "B", "C", "D", "E", "F", "G", "H", "O'Neil");
    private static final List<String> MEMBERS = List.of("P", "Q", "R");
    private static final int ALERTS = 150;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void everyFilterPagesThroughWhatThePlainQueryFindsAfterEachChange(int seed) throws IOException {
        try (Database database = new Database(folder, "one")) {
            Traffic traffic = new Traffic(seed);
            int rows = 0;
            for (int step = 0; step < 250; step++) {
                traffic.step(database);
                rows += compare(database, Map.of()) + compare(database, traffic.filters());
            }
            assertThat(rows).isGreaterThan(5000);
            assertThat(new DeadLetters(database).count()).isZero();
        }
    }

    @Test
    void aDatabaseFromBeforeTheQueueWasKeptIsUpgradedInPlace() throws IOException {
        Traffic traffic = new Traffic(5);
        // Under another name, the first tables get no additions.
        try (Database released = new Database(folder, "one", "/floorwatch/console/store/schema.sql")) {
            for (String addition : List.of("additions-1.sql", "additions-2.sql")) {
                try (InputStream in = Database.class.getResourceAsStream(addition)) {
                    String script =
                            new String(in.readAllBytes(), StandardCharsets.UTF_8) + "\n\nPRAGMA user_version = 2";
                    released.write(sql -> Stream.of(script.split("\n{2,}")).forEach(sql::run));
                }
            }
            IntStream.range(0, 150).forEach(step -> traffic.step(released));
        }
        for (int start = 0; start < 2; start++) {
            try (Database upgraded = new Database(folder, "one")) {
                for (int step = 0; step < 20; step++) {
                    assertThat(compare(upgraded, Map.of())).isGreaterThan(20);
                    traffic.step(upgraded);
                }
            }
        }
    }

    /** Work is counted in steps of SQLite's machine, which no load on the computer changes. */
    @Test
    void neitherAPageNorAnArrivalTakesMoreWorkAmongTwentyTimesTheAlertsAndOwners() throws Exception {
        List<Long> few = work(folder.resolve("few"), 600);
        List<Long> many = work(folder.resolve("many"), 12_000);

        assertThat(many).zipSatisfy(few, (more, less) -> assertThat(more).isBetween(1L, less * 3 / 2));
    }

    @Test
    void aPlaceThatNoAnswerGaveIsRefused() throws IOException {
        try (Database database = new Database(folder, "one")) {
            for (String before : List.of("50", "not base 64!", "e30")) {
                assertThatThrownBy(() -> find(database, Map.of("before", before)))
                        .hasMessageContaining("the `next` of an earlier answer");
            }
        }
    }

    /** Each alert has an account of its own, and one fund owns every second account. */
    private static List<Long> work(Path folder, int alerts) throws Exception {
        try (Database database = new Database(folder, "one")) {
            Directory directory = new Directory();
            directory.declare(participant(
                    "FUND",
                    IntStream.range(0, alerts / 2).mapToObj(n -> "A" + 2 * n).toList()));
            database.write(sql -> Owners.store(sql, directory));
            IntFunction<ConsumerRecord<byte[], byte[]>> alert = n -> new ConsumerRecord<>(
                    "alerts",
                    0,
                    n,
                    null,
                    JsonWriter.object(Map.of(
                            "id", "X#" + n,
                            "time", Instant.ofEpochSecond(n).toString(),
                            "rule", RULES.get(n % RULES.size()),
                            "severity", Provision.SEVERITIES.get(n % 3),
                            "account", "A" + n % alerts)));
            Indexer indexer = new Indexer(database);
            indexer.take(
                    Topic.ALERTS, IntStream.range(0, alerts).mapToObj(alert).toList());

            AtomicLong steps = new AtomicLong();
            List<Sql> connections = new ArrayList<>();
            database.write(connections::add);
            IntStream.range(0, 10).forEach(unused -> database.read(connections::add));
            for (Sql sql : connections) {
                ProgressHandler.setHandler(
                        (Connection) FieldUtils.readField(sql, "connection", true), 1, new ProgressHandler() {
                            @Override
                            protected int progress() {
                                steps.incrementAndGet();
                                return 0;
                            }
                        });
            }
            List<Long> work = new ArrayList<>();
            for (Map<String, Object> query : List.<Map<String, Object>>of(
                    Map.of(),
                    Map.of("rule", "a"),
                    Map.of("severity", "info"),
                    Map.of("rule", "a.one", "severity", "info"),
                    Map.of("owner", "FUND"),
                    Map.of("account", "A2"))) {
                Map<String, Object> limited = new HashMap<>(query);
                limited.put("limit", 3);
                assertThat(find(database, limited).items()).isNotEmpty();
                work.add(steps.getAndSet(0));
            }
            new AlertQueue(database).arrivals();
            new Alerts(database).counts();
            work.add(steps.getAndSet(0));
            indexer.take(Topic.ALERTS, List.of(alert.apply(alerts)));
            work.add(steps.get());
            return work;
        }
    }

    private static Page<AlertQueue.Group> find(Database database, Map<String, ?> query) {
        Request request = new Request(query);
        return new AlertQueue(database).find(request.as(AlertQueue.Filter.class), request.as(Page.Cursor.class));
    }

    private static Event participant(String member, List<String> accounts) {
        return EventDraft.of(Map.of(
                        "type", "participant", "time", "2026-01-05T10:00:00Z", "member", member, "accounts", accounts))
                .build();
    }

    /** Returns how many rows both have. */
    private static int compare(Database database, Map<String, Object> filters) {
        JsonFields given = new JsonFields(filters);
        List<String> expected = database.read(sql -> {
            List<String> subjects = Alerts.subjects(sql, given.optional("account"), given.optional("owner"));
            return sql.list(
                    REFERENCE,
                    row -> line(Stream.of(
                            row.getString(1),
                            row.getString(2),
                            row.getString(3),
                            row.getLong(4),
                            row.getObject(5),
                            row.getLong(6),
                            row.getBoolean(7),
                            row.getLong(8),
                            row.getString(9))),
                    given.optional("rule"),
                    given.optional("severity"),
                    subjects == null ? null : ("|" + String.join("|", subjects) + "|").toLowerCase(Locale.ROOT));
        });
        List<String> found = new ArrayList<>();
        Map<String, Object> query = new HashMap<>(filters);
        query.put("limit", filters.isEmpty() ? 13 : 2);
        do {
            Page<AlertQueue.Group> page = find(database, query);
            for (AlertQueue.Group group : page.items()) {
                Map<String, Object> row = Json.fields(group);
                found.add(line(Stream.concat(
                        Stream.of(
                                        "about",
                                        "rule",
                                        "severity",
                                        "count",
                                        "score",
                                        "ownersAlerts",
                                        "escalatedOrReported",
                                        "priority")
                                .map(row::get),
                        Stream.of(new JsonFields(row).object("alert").text("id")))));
            }
            query.compute("before", (name, last) -> page.next());
        } while (query.containsKey("before"));
        assertThat(found).as("%s", filters).isEqualTo(expected);
        return found.size();
    }

    /** An owner may be shown in the letter case of any of its alerts. */
    private static String line(Stream<?> cells) {
        return cells.map(String::valueOf).collect(Collectors.joining(" ")).toLowerCase(Locale.ROOT);
    }

    /** Alerts, reviews, cases and owners in any order, as when the topics are read at different speeds. */
    private static final class Traffic {
        private final Random random;
        private final Directory directory = new Directory();
        private final List<Map<String, Object>> alerts;
        private long offset;
        private int cases;

        Traffic(int seed) {
            random = new Random(seed);
            alerts = IntStream.range(0, ALERTS).mapToObj(this::alert).toList();
        }

        void step(Database database) {
            Topic topic = any(List.of(Topic.ALERTS, Topic.REVIEWS, Topic.REVIEWS, Topic.CASES, Topic.JOURNAL));
            if (topic == Topic.JOURNAL) {
                directory.declare(participant(
                        any(MEMBERS),
                        Stream.generate(() -> any(ACCOUNTS)).limit(3).distinct().toList()));
                database.write(sql -> Owners.store(sql, directory));
                return;
            }
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            for (int left = random.nextInt(4); left >= 0; left--) {
                Map<String, Object> value =
                        topic == Topic.ALERTS ? any(alerts) : topic == Topic.REVIEWS ? review() : caseAct();
                records.add(new ConsumerRecord<>(topic.suffix(), 0, offset++, null, JsonWriter.object(value)));
            }
            new Indexer(database).take(topic, records);
        }

        Map<String, Object> filters() {
            return new Fields()
                    .with("rule", random.nextBoolean() ? null : random.nextBoolean() ? "a" : any(RULES))
                    .with("severity", random.nextInt(3) > 0 ? null : any(Provision.SEVERITIES))
                    .with("account", random.nextInt(4) > 0 ? null : any(ACCOUNTS))
                    .with("owner", random.nextInt(4) > 0 ? null : any(random.nextBoolean() ? ACCOUNTS : MEMBERS))
                    .map();
        }

        private Map<String, Object> alert(int number) {
            return new Fields()
                    .with("id", "X#" + number)
                    .with("time", Instant.ofEpochSecond(random.nextInt(5)).toString())
                    .with("rule", any(RULES))
                    .with("severity", any(Provision.SEVERITIES))
                    .with("market", any(List.of("M", "N")))
                    .with("underlying", random.nextBoolean() ? null : "X")
                    .with("member", random.nextBoolean() ? null : any(MEMBERS))
                    .with("account", random.nextInt(4) == 0 ? null : any(ACCOUNTS))
                    .with("values", random.nextBoolean() ? null : Map.of("score", 50 * random.nextInt(3)))
                    .map();
        }

        private Map<String, Object> review() {
            Map<String, Object> alert = any(alerts);
            return act(any(List.of("close", "close", "close", "reopen", "reopen", "comment", "escalate")))
                    .with("alert", alert.get("id"))
                    .with("copy", alert)
                    .map();
        }

        private Map<String, Object> caseAct() {
            String action = cases < 3 ? "open" : any(List.of("add", "remove", "remove", "close", "close", "reopen"));
            return act(action)
                    .with("case", "c" + (action.equals("open") ? cases++ : random.nextInt(cases)))
                    .with("value", action.equals("close") ? any(List.of("no action", "reported")) : null)
                    .with(
                            "alerts",
                            action.equals("close") || action.equals("reopen")
                                    ? null
                                    : List.of("X#" + random.nextInt(12)))
                    .map();
        }

        private static Fields act(String action) {
            return new Fields()
                    .with("format", 1)
                    .with("action", action)
                    .with("by", "desk")
                    .with("time", "2026-01-05T10:00:00Z")
                    .with("text", "Why");
        }

        private <T> T any(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }
}
