package floorwatch.kafka.service;

import static floorwatch.formats.record.LoopbackRegistry.avro;
import static floorwatch.formats.record.LoopbackRegistry.framed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.record.LoopbackRegistry;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Shipped;
import floorwatch.provision.RuleBundle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class FirmTopicTest {
    private static final String TOPIC = "firm-values";
    private static final int ORDERS = 16;
    private static final Schema SCHEMA = SchemaBuilder.record("Order")
            .fields()
            .requiredLong("ts")
            .requiredString("ref")
            .requiredString("dir")
            .requiredInt("size")
            .optionalDouble("px")
            .endRecord();

    @Test
    void everyKindOfValueGivesTheOutputsOfPlainEventsThoughTheRegistryIsAwayAtFirst(@TempDir Path folder)
            throws Exception {
        Path mapping = Files.writeString(folder.resolve("firm.mapping"), """
                type = "order"
                market for order = "M"
                symbol for order = "X"
                time = ts
                id = ref
                side = dir
                side.B = buy
                side.S = sell
                qty = size
                price = px
                """);
        byte[] market = json(
                "{'type':'market','time':'2026-03-02T14:00:00Z','market':'M','rulebook':'price-time','mode':'match'}");
        List<byte[]> values = new ArrayList<>(List.of(market));
        List<Event> events = new ArrayList<>(List.of(JsonReader.event(market)));
        for (int i = 0; i < ORDERS; i++) {
            boolean buys = i % 3 == 0;
            values.add(value(i, buys ? "B" : "S"));
            events.add(JsonReader.event(json(
                    "{'type':'order','time':'2026-03-02T14:30:%02dZ','market':'M','symbol':'X','id':'o%d','side':'%s','qty':%d,'price':2.05}"
                            .formatted(i, i, buys ? "buy" : "sell", i + 1))));
        }
        values.add(framed(99, new byte[] {(byte) 0xFE, 1}));

        List<String> notices = new CopyOnWriteArrayList<>();
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            registry.answers.put("/schemas/ids/1", Map.of("schema", SCHEMA.toString()));
            registry.failing = 503;
            Cluster cluster = new Cluster(
                    SharedBroker.bootstrap(),
                    new Settings(Map.of(
                            "topic.prefix",
                            "values",
                            "topic.inputs",
                            TOPIC,
                            "input.mapping",
                            mapping.toString(),
                            "registry.url",
                            registry.url(),
                            "registry.user",
                            LoopbackRegistry.USER)));
            send(cluster, values);
            Map<String, List<String>> expected = Outputs.ofReplay(events);
            assertThat(expected.get("allocations X")).hasSizeGreaterThan(4);
            try (Service service = new Service(
                    cluster,
                    new Service.Setup(new Policy(Shipped.RULES), folder.resolve("streams"), false, notices::add))) {
                service.start();
                await(
                        service,
                        () -> notices.stream().anyMatch(notice -> notice.contains(registry.url() + " answers 503")));
                registry.failing = 0;
                await(service, () -> Outputs.byRoot(cluster).containsKey("dead-letters null"));
                Backlog.awaitCleared(cluster, service::check);
            }
            Map<String, List<String>> outputs = Outputs.byRoot(cluster);
            assertThat(outputs.remove("dead-letters null"))
                    .singleElement()
                    .asString()
                    .contains("no schema with the id 99", "\"rawBase64\":\"AAAAAGP+AQ==\"");
            Outputs.assertSame(outputs, expected);
        }
    }

    private static byte[] value(int i, String side) throws IOException {
        long millis = 1772461800000L + 1000L * i;
        String theirs = "{'ts':%d,'ref':'o%d','dir':'%s','size':%d,'px':2.05}".formatted(millis, i, side, i + 1);
        String envelope = "{'schema':{'type':'struct','fields':[{'field':'px','type':'bytes',"
                + "'name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}}]},'payload':"
                + theirs.replace("2.05", "'AM0='") + "}";
        return switch (i % 5) {
            case 0 -> json(theirs);
            case 1 -> framed(2, json(theirs));
            case 2 -> json(envelope);
            case 3 -> framed(3, json(envelope));
            default ->
                avro(
                        1,
                        new GenericRecordBuilder(SCHEMA)
                                .set("ts", millis)
                                .set("ref", "o" + i)
                                .set("dir", side)
                                .set("size", i + 1)
                                .set("px", 2.05)
                                .build());
        };
    }

    private static void send(Cluster cluster, List<byte[]> values) throws Exception {
        cluster.ask(
                "create the firm's topic",
                admin -> admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1)))
                        .numPartitions(TOPIC)
                        .get());
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            for (byte[] value : values) {
                producer.send(new ProducerRecord<>(TOPIC, value)).get();
            }
        }
    }

    private static void await(Service service, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            service.check();
            Pauses.pause(Duration.ofMillis(200));
        }
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private record Policy(RuleSet configured) implements RulePolicy {
        @Override
        public RuleSet compile(RuleBundle bundle) {
            return configured;
        }

        @Override
        public List<String> vet(RuleChange change, @Nullable RuleChange inForce) {
            return List.of("the rules of this test are fixed");
        }
    }
}
