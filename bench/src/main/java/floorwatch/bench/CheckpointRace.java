package floorwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.bundle.Bundles;
import floorwatch.checkpoint.Checkpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Topic;
import floorwatch.market.Engine;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** How long an engine stands still for a checkpoint that another thread writes, against how long it does for a commit. */
final class CheckpointRace {
    private static final int ROOTS = 64;
    private static final int RECORDS_IN_A_COMMIT = 2000;
    private static final int EVENTS_AFTER = 20_000;
    private static final int FIX_ORDERS_IN_A_ROOT = 2500;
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
                List<Event> reports = fixReports();
                new Race("The same for their FIX order chains", "ms", 3, 9)
                        .announced()
                        .run(
                                "a checkpoint",
                                () -> longestWaitOfFix(reports),
                                "a commit",
                                () -> commit(cluster, producer, day),
                                Race.Goal.atMost(1));
            }
        }
    }

    private static double longestWait(List<Event> day) {
        try (Engine engine = new Engine(RULES, output -> {})) {
            return longestWait(day, day.size() / 2, engine::accept, () -> Checkpoint.begin(engine)::bytes);
        }
    }

    private static double longestWaitOfFix(List<Event> reports) {
        FixRecords chains = new FixRecords();

        return longestWait(reports, reports.size() - EVENTS_AFTER, chains::translate, chains::save);
    }

    private static double longestWait(
            List<Event> events, int begunAt, Consumer<Event> taker, Supplier<Supplier<byte[]>> begin) {
        events.subList(0, begunAt).forEach(taker);
        System.gc();
        long last = System.nanoTime();
        long longest = 0;
        CompletableFuture<byte[]> written = CompletableFuture.supplyAsync(begin.get());
        for (Event event : events.subList(begunAt, begunAt + EVENTS_AFTER)) {
            taker.accept(event);
            long now = System.nanoTime();
            longest = Math.max(longest, now - last);
            last = now;
        }
        written.join();
        return longest / 1e6;
    }

    /** Each order is acknowledged and cancelled, and each root has more of them than it keeps. */
    private static List<Event> fixReports() {
        return IntStream.range(0, 2 * FIX_ORDERS_IN_A_ROOT * ROOTS)
                .mapToObj(number -> FixRecords.wrap(String.format(
                                Locale.ROOT,
                                "8=FIX.4.4|35=8|49=VENUE|56=FIRM|52=20260105-15:00:00|1=A|11=c%d|37=o%<d|17=%d|150=%d|55=R%d|54=1|38=100|44=10|",
                                number / 2,
                                number,
                                number % 2 * 4,
                                number / 2 % ROOTS)
                        .getBytes(UTF_8)))
                .toList();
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
