package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Shipped;
import floorwatch.output.Output;
import floorwatch.provision.TextFile;
import floorwatch.state.Era;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Symbols whose root is not the one that their spelling gives. */
@Timeout(420)
@Execution(ExecutionMode.CONCURRENT)
class RoutingTest {
    private static final RuleSet RULES = Shipped.RULES.withSettings(List.of(
            new TextFile("restricted.csv", "symbol,account,reason\nOLD,INSIDER,A director\n"),
            new TextFile("instruments.csv", "symbol,root\nAAA,OLD\n"),
            new TextFile("limits.csv", "rule,parameter,value,symbol\nlimits.position,most,100,OLD\n")));

    private static final Instant DAY = Instant.parse("2026-01-05T15:00:00Z");

    @TempDir
    static Path folder;

    /** Of four partitions, OLD and NEW would be on two. */
    @Test
    void aRenamedSymbolKeepsItsBookItsListsAndItsPositionAcrossARestart() {
        List<Event> before = List.of(
                event(0, "type=market market=OWN rulebook=price-time mode=match zone=America/New_York"),
                event(1, "type=order market=OWN symbol=OLD id=offer account=S side=sell qty=500 price=10"),
                event(2, "type=order market=OWN symbol=OLD id=first account=B side=buy qty=60 price=10"),
                event(3, "type=notice kind=symbolChange symbol=OLD newSymbol=NEW"));
        List<Event> after = List.of(
                event(4, "type=order market=OWN symbol=NEW id=second account=B side=buy qty=60 price=10"),
                event(5, "type=order market=OWN symbol=NEW id=listed account=INSIDER side=buy qty=1 price=9"),
                event(6, "type=order market=OWN symbol=AAA id=a account=C side=sell qty=1 price=5"),
                event(7, "type=order market=OWN symbol=AAA id=b account=D side=buy qty=1 price=5"),
                event(9, "type=clock"));
        Cluster cluster = cluster("renamed", Map.of());
        try (Publisher publisher = new Publisher(cluster)) {
            for (List<Event> half : List.of(before, after)) {
                try (Service service = start(cluster)) {
                    half.forEach(publisher::publish);
                    publisher.confirm();
                    Backlog.awaitCleared(cluster, service::check);
                }
            }
        }

        List<Output> replayed = Shipped.replay(
                RULES, Stream.concat(before.stream(), after.stream()).toList());
        assertThat(replayed)
                .map(output -> Era.rootOf(output.heading().id()) + " "
                        + output.heading().symbol() + " " + output.heading().rule())
                .contains(
                        "OLD NEW book.price-time",
                        "OLD NEW limits.restricted",
                        "@account B NEW limits.position",
                        "OLD AAA book.price-time");
        Outputs.assertSame(Outputs.byRoot(cluster), Outputs.byRoot(replayed));
    }

    @Test
    void anOrderInRawFixIsFilledUnderItsNewSymbol() {
        Cluster cluster = cluster("renamedFix", Map.of());
        try (Service service = start(cluster);
                KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            send(producer, cluster, json(event(0, "type=market market=VENUE rulebook=price-time mode=observe")));
            send(producer, cluster, fix(1, "35=D|49=FIRM|56=VENUE|11=a|55=OLD|54=2|38=5|40=2|44=10"));
            send(producer, cluster, json(event(2, "type=notice kind=symbolChange symbol=OLD newSymbol=NEW")));
            send(producer, cluster, fill(3, "a", "NEW", 10));
            send(producer, cluster, json(event(9, "type=clock")));

            assertThat(Services.outputs(service, cluster, Topic.ALLOCATIONS, "maker"))
                    .containsExactly("a");
            assertThat(Services.outputs(service, cluster, Topic.ALERTS, "message"))
                    .isEmpty();
            assertThat(Services.outputs(service, cluster, Topic.DEAD_LETTERS, "reason"))
                    .isEmpty();
        }
    }

    /** The sample has orders in ESU7 and, in raw FIX, in ESH7 and ESM7. Its release is taken to have processed none of them. */
    @Test
    void futuresStayInTheRootsOfAnEarlierReleaseAndTheirIdsSayWhoGaveThem() throws IOException {
        Cluster cluster = cluster("pinned", Map.of("topic.partitions", "1"));
        cluster.topics().prepare(notice -> {});
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            for (ProducerRecord<byte[], byte[]> entry :
                    StoredSample.journal(Path.of("src/test/stored/6"), cluster.name(Topic.JOURNAL))) {
                send(producer, entry);
            }
            send(producer, new ProducerRecord<>(cluster.name(Topic.SEQUENCER), "state".getBytes(UTF_8), """
{"format":1,"journalPartitions":1,"configuredRules":"old","ownRules":"old","published":false,"nextRequest":0,"edition":2,
"lanes":[],"feeds":{},"live":false,"latest":0,"delay":0}""".getBytes(
                            UTF_8)));
            try (Service service = start(cluster)) {
                send(
                        producer,
                        cluster,
                        json(event(10, "type=order market=OWN symbol=ESU7 id=t3 account=B side=buy qty=1 price=5000")));
                Backlog.awaitCleared(cluster, service::check);
            }
            try (Service service = start(cluster)) {
                send(
                        producer,
                        cluster,
                        json(event(11, "type=order market=OWN symbol=ESU7 id=t4 account=B side=buy qty=1 price=5000")));
                send(producer, cluster, fill(12, "h", "ESH7", 5000));
                send(producer, cluster, fill(13, "m", "ESM7", 5050));
                send(producer, cluster, json(event(20, "type=clock")));

                assertThat(Services.outputs(service, cluster, Topic.ALLOCATIONS, "id"))
                        .containsExactly("ESU7#at6-1", "ESU7#at10-1", "ESU7#2-1", "ESU7#2-2", "ESH7#2-1", "ESM7#2-1");
                assertThat(Services.outputs(service, cluster, Topic.ALERTS, "rule"))
                        .containsExactly("sec.13h1.large-trader");
                assertThat(Services.outputs(service, cluster, Topic.DEAD_LETTERS, "reason"))
                        .isEmpty();
            }
        }
    }

    private static Cluster cluster(String prefix, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("topic.prefix", prefix);
        return new Cluster(SharedBroker.bootstrap(), new Settings(settings));
    }

    private static Service start(Cluster cluster) {
        return Services.start(cluster, new Services.Policy(RULES), folder, notice -> {});
    }

    private static Event event(int second, String fields) {
        return Services.event(DAY.plusSeconds(second), fields);
    }

    private static byte[] json(Event event) {
        return JsonWriter.object(event.fields());
    }

    private static byte[] fix(int second, String fields) {
        return String.format(Locale.ROOT, "8=FIX.4.4|%s|52=20260105-15:00:%02d|", fields, second)
                .getBytes(UTF_8);
    }

    private static byte[] fill(int second, String order, String symbol, int price) {
        return fix(
                second,
                "35=8|49=VENUE|56=FIRM|11=" + order + "|37=V" + order + "|17=E" + order + "|150=F|39=2|55=" + symbol
                        + "|54=2|32=5|31=" + price + "|14=5|151=0|851=1");
    }

    private static void send(KafkaProducer<byte[], byte[]> producer, Cluster cluster, byte[] value) {
        send(producer, new ProducerRecord<>(cluster.name(Topic.ORDERS), 0, null, value));
    }

    private static void send(KafkaProducer<byte[], byte[]> producer, ProducerRecord<byte[], byte[]> record) {
        assertThat(producer.send(record)).succeedsWithin(Duration.ofSeconds(60));
    }
}
