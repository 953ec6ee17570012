package floorwatch.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Shipped;
import floorwatch.provision.RuleBundle;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Starts services on the shipped rules, and speaks to them as a firm's own producer does. */
final class Services {
    private Services() {}

    /** Nothing is published here. */
    record Policy(RuleSet configured, Runnable onCompile) implements RulePolicy {
        Policy(RuleSet configured) {
            this(configured, () -> {});
        }

        @Override
        public RuleSet compile(RuleBundle bundle) {
            onCompile.run();
            return Shipped.RULES.withSettings(bundle.settings());
        }

        @Override
        public List<String> vet(RuleChange change, @Nullable RuleChange inForce) {
            return List.of("the rules of this test are fixed");
        }
    }

    static Service start(Cluster cluster, RulePolicy rules, Path folder, Consumer<String> notices) {
        Service service =
                new Service(cluster, new Service.Setup(rules, folder.resolve(cluster.name("streams")), false, notices));
        service.start();
        await(service, service::isProcessing);
        return service;
    }

    static void await(Service service, BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            service.check();
            Pauses.pause(Duration.ofMillis(20));
        }
    }

    static double metric(Service service, String name) {
        return service.metrics()
                .scrape()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    /** The fields are written as in {@code type=order qty=5}. */
    static Event event(Instant time, String fields) {
        EventDraft draft = EventDraft.of(Map.of("time", time.toString()));
        Stream.of(fields.split(" ", -1))
                .map(field -> field.split("=", 2))
                .forEach(field -> draft.put(field[0], field[1]));
        return draft.build();
    }

    static void send(KafkaProducer<byte[], byte[]> producer, Cluster cluster, Instant time, String fields) {
        Event event = event(time, fields);
        Future<?> sent = producer.send(new ProducerRecord<>(
                cluster.name(event.type() == EventType.EXECUTION ? Topic.EXECUTIONS : Topic.ORDERS),
                Publisher.key(event.root()),
                JsonWriter.object(event.fields())));
        assertThat(sent).succeedsWithin(Duration.ofSeconds(60));
    }

    /** Once the backlog is cleared, one field of each record of a topic. */
    static List<Object> outputs(Service service, Cluster cluster, Topic topic, String field) {
        Backlog.awaitCleared(cluster, service::check);
        List<Object> values = new ArrayList<>();
        try (Subscriber subscriber = Subscriber.to(cluster, topic)) {
            subscriber.readToEnd(
                    record -> values.add(JsonReader.object(record.value()).get(field)));
        }
        return values;
    }
}
