package floorwatch.kafka.service;

import static floorwatch.kafka.service.Services.metric;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.formats.Inputs;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.formats.source.Item;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Markets;
import floorwatch.market.RandomFlow;
import floorwatch.market.Shipped;
import floorwatch.market.TraderFlow;
import floorwatch.provision.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

// Most of these run at once, so each may take as long as all of them.
@Timeout(420)
@Execution(ExecutionMode.CONCURRENT)
class ServiceTest {
    @TempDir
    static Path folder;

    private static final List<String> NOTICES = new CopyOnWriteArrayList<>();

    @Test
    void fourPartitionsGiveTheOutputsOfReplayAcrossARestart() {
        List<Event> events = Markets.mixed(1, 16, 300);
        Cluster cluster = cluster("fed");
        try (Publisher publisher = new Publisher(cluster)) {
            for (List<Event> half :
                    List.of(events.subList(0, events.size() / 2), events.subList(events.size() / 2, events.size()))) {
                try (Service service = start(cluster, Shipped.RULES)) {
                    half.forEach(publisher::publish);
                    publisher.confirm();
                    Backlog.awaitCleared(cluster, service::check);
                }
            }
        }
        assertThat(cluster.topics().partitions(Topic.JOURNAL)).hasSize(4);

        Map<String, List<String>> expected = Outputs.ofReplay(events);
        assertThat(expected.keySet()).contains("alerts N0", "allocations I0", "outcomes I0", "allocations N0");
        Outputs.assertSame(Outputs.byRoot(cluster), expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7})
    void theTraderStageGivesTheAlertsOfReplayAcrossARestartWithAPartitionIdle(int partitions) {
        List<String> roots = Stream.iterate(0, number -> number + 1)
                .map(number -> "R" + number)
                .filter(root ->
                        partitions == 1 || Utils.toPositive(Utils.murmur2(Publisher.key(root))) % partitions != 1)
                .limit(6)
                .toList();
        List<Event> events = TraderFlow.events(partitions, roots);
        RuleSet rules = Shipped.RULES.withSettings(List.of(TraderFlow.PARAMETERS));
        Cluster cluster = new Cluster(
                SharedBroker.bootstrap(),
                new Settings(Map.of(
                        "topic.prefix",
                        "traders" + partitions,
                        "topic.partitions",
                        "" + partitions,
                        "checkpoint.every",
                        "150")));
        try (Publisher publisher = new Publisher(cluster)) {
            for (List<Event> half :
                    List.of(events.subList(0, events.size() / 2), events.subList(events.size() / 2, events.size()))) {
                try (Service service = start(cluster, rules)) {
                    half.forEach(publisher::publish);
                    publisher.confirm();
                    Backlog.awaitCleared(cluster, service::check);
                }
            }
        }
        Set<Integer> busy = new HashSet<>();
        try (Subscriber journal = Subscriber.to(cluster, Topic.JOURNAL)) {
            journal.readToEnd(record -> {
                if (JournalRecord.of(record).events().stream().anyMatch(event -> event.root() != null)) {
                    busy.add(record.partition());
                }
            });
        }
        assertThat(busy).isNotEmpty().doesNotContain(1);
        Map<String, List<String>> expected = Outputs.byRoot(Shipped.replay(rules, events));
        assertThat(expected.keySet()).anyMatch(key -> key.contains("@"));
        Outputs.assertSame(Outputs.byRoot(cluster), expected);
    }

    @Test
    void aBacklogFromAPlainProducerIsMergedByTimeWithReferenceDataOnEveryPartition() {
        List<Event> events = new ArrayList<>();
        for (Event event : Markets.mixed(2, 16, 300)) {
            events.add(EventDraft.of(event.fields())
                    .put("source", "test")
                    .put("seq", (long) events.size())
                    .build());
        }
        Cluster cluster = cluster("plain");
        cluster.topics().ensure(List.of(Topic.ORDERS, Topic.EXECUTIONS));
        // Every execution is sent before any order, and reference data to one partition only.
        send(
                cluster,
                Topic.EXECUTIONS,
                events.stream()
                        .filter(event -> event.type() == EventType.EXECUTION)
                        .toList());
        send(
                cluster,
                Topic.ORDERS,
                events.stream()
                        .filter(event -> event.type() != EventType.EXECUTION)
                        .toList());
        try (Service service = start(cluster, Shipped.RULES)) {
            Backlog.awaitCleared(cluster, service::check);
        }
        Outputs.assertSame(Outputs.byRoot(cluster), Outputs.ofReplay(events));
    }

    /** The order chains come back from the journal alone, or with a snapshot of some of them. */
    @ParameterizedTest
    @ValueSource(ints = {3, 500_000})
    void rawFixRecordsGiveTheOutputsOfTheirLogAcrossARestart(int checkpointEvery) throws Exception {
        Path log = Path.of("../app/src/test/feeds/day.fix");
        List<String> lines = Files.readAllLines(log);
        Cluster cluster = new Cluster(
                SharedBroker.bootstrap(),
                new Settings(
                        Map.of("topic.prefix", "fix" + checkpointEvery, "checkpoint.every", "" + checkpointEvery)));
        for (List<String> half : List.of(lines.subList(0, 8), lines.subList(8, lines.size()))) {
            try (Service service = start(cluster, Shipped.RULES);
                    KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
                for (String line : half) {
                    producer.send(new ProducerRecord<>(
                                    cluster.name(Topic.ORDERS),
                                    0,
                                    null,
                                    line.replace('|', '\u0001').getBytes(UTF_8)))
                            .get();
                }
                Backlog.awaitCleared(cluster, service::check);
            }
        }
        List<String> keys = new ArrayList<>();
        try (Subscriber stored = Subscriber.to(cluster, Topic.SEQUENCER)) {
            stored.readToEnd(record -> keys.add(new String(record.key(), UTF_8)));
        }
        assertThat(keys).contains("chains 0");
        List<Event> events = new ArrayList<>();
        try (Inputs inputs = new Inputs(List.of(log), null)) {
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                if (item instanceof Item.Good good) {
                    events.add(good.event());
                }
            }
        }
        assertThat(Outputs.byRoot(cluster))
                .isEqualTo(Outputs.ofReplay(events))
                .containsOnlyKeys("alerts XYZ")
                .extractingByKey("alerts XYZ")
                .asString()
                .contains("abuse.spoofing");
    }

    @Test
    void badRecordsBecomeDeadLettersAndThePartitionGoesOn() throws Exception {
        Cluster cluster = cluster("bad");
        String order =
                "{\"type\":\"order\",\"time\":\"%s\",\"market\":\"M\",\"symbol\":\"X\",\"id\":\"%s\",\"side\":\"buy\",\"qty\":%s}";
        String past = "2004-07-01T10:00:00Z";
        try (Service service = start(cluster, Shipped.RULES);
                KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            for (String value : Arrays.asList(
                    "{\"type\":\"market\",\"time\":\"2004-07-01T09:00:00Z\",\"market\":\"M\",\"rulebook\":\"price-time\",\"mode\":\"match\"}",
                    "not json",
                    null,
                    order.formatted(past, "a", "-5"),
                    order.formatted(Instant.now().plusSeconds(3700), "b", "5"),
                    order.formatted(past, "c", "5,\"pad\":\"" + "x".repeat(1_100_000) + "\""),
                    order.formatted(past, "d", "5,\"price\":1").replace("order", "execution"),
                    order.formatted(past, "good", "5"))) {
                producer.send(new ProducerRecord<>(
                                cluster.name(Topic.ORDERS), 2, null, value == null ? null : value.getBytes(UTF_8)))
                        .get();
            }
            Backlog.awaitCleared(cluster, service::check);
        }
        Map<String, List<String>> outputs = Outputs.byRoot(cluster);
        assertThat(outputs.get("outcomes X")).singleElement().asString().contains("\"order\":\"good\"");
        assertThat(outputs.get("dead-letters X"))
                .singleElement()
                .asString()
                .contains(cluster.name(Topic.ORDERS) + " partition 2 offset 6", "match mode", "\\\"id\\\":\\\"d\\\"");
        assertThat(outputs.get("dead-letters null"))
                .hasSize(5)
                .allMatch(letter -> letter.length() < 5000)
                .anyMatch(letter -> letter.contains("offset 1\"") && letter.contains("not json"))
                .anyMatch(letter -> letter.contains("offset 2\"") && letter.contains("no value"))
                .anyMatch(letter -> letter.contains("offset 3\"") && letter.contains("qty -5"))
                .anyMatch(letter -> letter.contains("offset 4\"") && letter.contains("hour ahead"))
                .anyMatch(letter -> letter.contains("offset 5\"") && letter.contains("over the limit"));
    }

    @Test
    void aQuietLiveMarketHasFewTicksAndStillEndsItsAuctionOnTime() {
        Cluster cluster = cluster("live");
        RuleSet brief = Shipped.RULES.withSettings(
                List.of(new TextFile("p", "rule,parameter,value\nise.716e,responseTime,12s")));
        try (Service service = start(cluster, brief);
                Subscriber allocations = Subscriber.to(cluster, Topic.ALLOCATIONS)) {
            OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
            send(cluster, Topic.ORDERS, List.of(RandomFlow.market("ise", "match"), cross("a", now, 500)));
            List<Map<String, Object>> fills = new ArrayList<>();
            while (fills.isEmpty()) {
                service.check();
                allocations.poll(record -> fills.add(JsonReader.object(record.value())));
            }
            assertThat(OffsetDateTime.parse((String) fills.get(0).get("time"))).isEqualTo(now.plusSeconds(12));
            List<Long> ticks = new ArrayList<>();
            try (Subscriber journal = Subscriber.to(cluster, Topic.JOURNAL)) {
                journal.readToEnd(record -> JournalRecord.of(record).events().stream()
                        .filter(event -> event.type() == EventType.CLOCK && record.partition() == 0)
                        .forEach(tick ->
                                ticks.add(Duration.between(now, tick.stamp()).toSeconds())));
            }
            assertThat(ticks)
                    .as("the seconds that had a tick")
                    .doesNotContain(11L)
                    .anyMatch(second -> second >= 12 && second < 30);
        }
    }

    @Test
    void newParametersHoldFromTheRestartAndDoNotRewriteWhatCameBefore() {
        Cluster cluster = cluster("changed");
        RuleSet stricter = Shipped.RULES.withSettings(
                List.of(new TextFile("p", "rule,parameter,value\nise.716e,minContracts,600")));
        try (Service service = start(cluster, Shipped.RULES)) {
            send(
                    cluster,
                    Topic.ORDERS,
                    List.of(RandomFlow.market("ise", "match"), cross("before", RandomFlow.START, 500)));
            Backlog.awaitCleared(cluster, service::check);
        }
        try (Service service = start(cluster, stricter)) {
            send(cluster, Topic.ORDERS, List.of(cross("after", RandomFlow.START.plusMinutes(1), 500)));
            Backlog.awaitCleared(cluster, service::check);
        }
        Map<String, List<String>> outputs = Outputs.byRoot(cluster);
        assertThat(outputs.get("allocations X")).singleElement().asString().contains("\"taker\":\"before\"");
        assertThat(outputs.get("alerts X"))
                .filteredOn(alert -> alert.contains("min-size"))
                .singleElement()
                .asString()
                .contains("\"after\"", stricter.version());
    }

    @Test
    void checkpointsKeepUpAndARestartRepeatsNothingEvenWhenTheGroupsOffsetsAreGone() {
        List<Event> events = Markets.mixed(3, 8, 800);
        Cluster cluster = new Cluster(
                SharedBroker.bootstrap(),
                new Settings(Map.of("topic.prefix", "tail", "topic.partitions", "1", "checkpoint.every", "2000")));
        try (Publisher publisher = new Publisher(cluster)) {
            try (Service service = start(cluster, Shipped.RULES)) {
                events.subList(0, events.size() - 500).forEach(publisher::publish);
                publisher.confirm();
                Backlog.awaitCleared(cluster, service::check);
                assertThat(metric(service, "floorwatch_events_total")).isEqualTo(events.size() - 500);
                assertThat(metric(service, "floorwatch_checkpoints_total"))
                        .isGreaterThanOrEqualTo(Math.floor(events.size() / 4000.0))
                        .isPositive();
                assertThat(service.metrics().scrape())
                        .contains(
                                "floorwatch_lag_records{stage=\"engine\"}",
                                "floorwatch_latency_seconds_bucket",
                                "floorwatch_dead_letters_total",
                                "floorwatch_unjudged_matches_total",
                                "floorwatch_rule_firings_total{rule=\"ise.722.pilot\"} 0.0");
                assertThat(metric(service, "floorwatch_rule_firings_total{rule=\"book.price-time\"}"))
                        .isPositive();
            }
            cluster.ask(
                    "forget the groups",
                    admin -> admin.deleteConsumerGroups(
                                    List.of(cluster.name("engine"), cluster.name("traders"), cluster.name("sequencer")))
                            .all()
                            .get());
            try (Service service = start(cluster, Shipped.RULES)) {
                events.subList(events.size() - 500, events.size()).forEach(publisher::publish);
                publisher.confirm();
                Backlog.awaitCleared(cluster, service::check);
                assertThat(metric(service, "floorwatch_recovery_entries_total")).isZero();
            }
        }
        Outputs.assertSame(Outputs.byRoot(cluster), Outputs.ofReplay(events));
    }

    @Test
    void moreInputPartitionsAreFollowedAndMoreJournalPartitionsAreRefused() {
        List<Event> events = Markets.mixed(4, 8, 200);
        Cluster cluster = cluster("grown");
        try (Service service = start(cluster, Shipped.RULES);
                Publisher publisher = new Publisher(cluster)) {
            events.subList(0, 1000).forEach(publisher::publish);
            publisher.confirm();
            Backlog.awaitCleared(cluster, service::check);
        }
        grow(cluster, Topic.ORDERS);
        try (Service service = start(cluster, Shipped.RULES);
                Publisher publisher = new Publisher(cluster)) {
            events.subList(1000, events.size()).forEach(publisher::publish);
            publisher.confirm();
            Backlog.awaitCleared(cluster, service::check);
            Outputs.assertSame(Outputs.byRoot(cluster), Outputs.ofReplay(events));
            assertThat(NOTICES).anyMatch(notice -> notice.contains("grown from 8 to 11 partitions"));
            grow(cluster, Topic.JOURNAL);
            assertThatThrownBy(() -> {
                        while (true) {
                            service.check();
                            Pauses.pause(Duration.ofMillis(100));
                        }
                    })
                    .hasMessageContaining("grown.journal had 4 partitions and now has 7");
        }
        assertThatThrownBy(() -> start(cluster, Shipped.RULES))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining("had 4 partitions and now has 7");
    }

    private static void grow(Cluster cluster, Topic topic) {
        cluster.ask(
                "add partitions",
                admin -> admin.createPartitions(
                                Map.of(cluster.name(topic), org.apache.kafka.clients.admin.NewPartitions.increaseTo(7)))
                        .all()
                        .get());
        while (cluster.topics().partitions(topic).size() < 7) {
            Pauses.pause(Duration.ofMillis(20));
        }
    }

    private static Event cross(String id, OffsetDateTime time, long qty) {
        return EventDraft.of(EventType.SOLICITATION, time)
                .put("market", "ISE")
                .put("symbol", "X")
                .put("id", id)
                .put("side", "buy")
                .put("qty", qty)
                .put("price", "2")
                .put("member", "M")
                .put("account", "A")
                .put("contraId", id + "s")
                .put("contraMember", "BD")
                .build();
    }

    private static Service start(Cluster cluster, RuleSet rules) {
        return Services.start(cluster, new Services.Policy(rules), folder, NOTICES::add);
    }

    private static Cluster cluster(String prefix) {
        return new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", prefix)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record fails the comparison
    private static void send(Cluster cluster, Topic topic, List<Event> events) {
        List<Exception> failures = new CopyOnWriteArrayList<>();
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            for (Event event : events) {
                producer.send(
                        new ProducerRecord<>(
                                cluster.name(topic),
                                event.root() == null ? Integer.valueOf(3) : null,
                                Publisher.key(event.root()),
                                JsonWriter.object(event.fields())),
                        (sent, failure) -> failures.add(failure));
            }
        }
        assertThat(failures).containsOnlyNulls();
    }
}
