package floorwatch.bench;

import floorwatch.bundle.Bundles;
import floorwatch.checkpoint.Checkpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** How long an engine stands still for a checkpoint that another thread writes, against how long it does for a commit. */
final class CheckpointRace {
    private static final int ROOTS = 64;
    private static final int RECORDS_IN_A_COMMIT = 2000;
    private static final int EVENTS_AFTER = 20_000;
    private static final RuleSet RULES = Bundles.compile(Bundles.shipped());

    private CheckpointRace() {}

    static void run(Path data, Path folder) throws Exception {
        List<Event> day = Days.asManyRoots(Days.dealtGoog(data), ROOTS);
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0)) {
            Cluster cluster = new Cluster(broker.bootstrap(), new Settings(Map.of()));
            cluster.topics().ensure(List.of(Topic.OUTCOMES));
            try (KafkaProducer<byte[], byte[]> producer =
                    cluster.producer(Map.of("transactional.id", cluster.name("bench")))) {
                producer.initTransactions();
                new Race("An engine's longest wait while " + ROOTS + " roots are checkpointed", "ms", 10, 15)
                        .announced()
                        .run(
                                "a checkpoint",
                                () -> longestWait(day),
                                "a commit",
                                () -> commit(cluster, producer, day),
                                Race.Goal.atMost(1));
            }
        }
    }

    private static double longestWait(List<Event> day) {
        int middle = day.size() / 2;
        try (Engine engine = new Engine(RULES, output -> {})) {
            day.subList(0, middle).forEach(engine::accept);
            System.gc();
            long last = System.nanoTime();
            long longest = 0;
            CompletableFuture<byte[]> written = CompletableFuture.supplyAsync(Checkpoint.begin(engine)::bytes);
            for (Event event : day.subList(middle, middle + EVENTS_AFTER)) {
                engine.accept(event);
                long now = System.nanoTime();
                longest = Math.max(longest, now - last);
                last = now;
            }
            written.join();
            return longest / 1e6;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
    private static double commit(Cluster cluster, KafkaProducer<byte[], byte[]> producer, List<Event> day) {
        producer.beginTransaction();
        day.subList(0, RECORDS_IN_A_COMMIT)
                .forEach(event -> producer.send(new ProducerRecord<>(
                        cluster.name(Topic.OUTCOMES), Publisher.key(event.root()), JsonWriter.object(event.fields()))));
        long began = System.nanoTime();
        producer.commitTransaction();
        return (System.nanoTime() - began) / 1e6;
    }
}
