package floorwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.bundle.Bundles;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.FeedMark;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.FeedStatus;
import floorwatch.kafka.service.Backlog;
import floorwatch.lifecycle.Pauses;
import floorwatch.trader.Stages;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The service, topics in to topics out, against Kafka Streams copying the same records. The broker is in the same process. */
final class ServiceRace {
    private static final int ROOTS = 64;
    private static final int DAYS = 3;
    private static final int SECONDS_LEFT_OUT = 2;
    private static final int LEAD_IN = 5_000;
    private static final int STEADY_RATE = 20_000;

    /** As often as restart points are written anyway, and so once in each partition of each run. */
    private static final String CHECKPOINT_EVERY = "100000";

    private static final Duration SETTLING = Duration.ofSeconds(1);

    /** The copy is fastest with long transactions, and promptest with short ones. */
    private static final int COPY_COMMIT_FOR_RATE = 1000;

    private static final int COPY_COMMIT_FOR_LATENCY = 25;

    /** An event as it is sent. An execution has the mark by which its allocation, or its copy, is known. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Sent(
            long time,
            Topic topic,
            byte @Nullable [] key,
            byte[] value,
            @Nullable String mark) {}

    private final EmbeddedBroker broker;
    private final Path folder;

    private final RuleSet rules = Bundles.compile(Bundles.shipped());
    private final List<Sent> records = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();
    private int pipelines;

    private ServiceRace(EmbeddedBroker broker, Path folder, List<Event> day) {

        this.broker = broker;
        this.folder = folder;
        Map<String, Long> numbers = new HashMap<>();
        try (Stages engine = new Stages(rules, output -> expected.add(new String(JsonWriter.output(output), UTF_8)))) {
            for (int pass = 0; pass < DAYS; pass++) {
                long later = pass;
                for (Event original : day) {
                    // Running numbers let the sequencer put events of one time back in their order.
                    Event event = Days.with(original, fields -> {
                        fields.put("time", Times.format(original.stamp().plusMinutes(30 * later)));
                        fields.computeIfPresent("symbol", (name, symbol) -> symbol + "-" + later);
                        fields.putAll(Map.of(
                                "source",
                                "bench",
                                "seq",
                                numbers.merge(String.valueOf(fields.get("symbol")), 1L, Long::sum)));
                    });
                    engine.accept(event);
                    boolean execution = event.type() == EventType.EXECUTION;
                    records.add(new Sent(
                            event.time(),
                            execution ? Topic.EXECUTIONS : Topic.ORDERS,
                            Publisher.key(event.root()),
                            JsonWriter.object(event.fields()),
                            execution ? mark(event.fields()) : null));
                }
            }
        }
    }

    /** One of the races on that backlog. */
    interface Heat {
        void run(ServiceRace race) throws Exception;
    }

    static void run(Path data, Path folder, Heat heat) throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0)) {
            heat.run(new ServiceRace(broker, folder, Days.asManyRoots(Days.dealtGoog(data), ROOTS)));
        }
    }

    void rateAndLatency() throws Exception {
        Race race = new Race(
                        "The service on a backlog of " + DAYS * ROOTS + " roots, every pack on", "k events/s", 7, 7)
                .announced();
        check();
        double perSecond = 1000
                * race.run(
                        "Floorwatch",
                        () -> rateOf(service()),
                        "Streams, copying",
                        () -> rateOf(copy(COPY_COMMIT_FOR_RATE)),
                        Race.Goal.atLeast(0.7));
        latency(perSecond / 2, 4);
        latency(STEADY_RATE, 0);
    }

    private void latency(double perSecond, int warmUps) throws Exception {
        long hold = new Settings(Map.of()).duration("sequencer.hold").toMillis();
        new Race(
                        String.format(
                                Locale.ROOT,
                                "p99 from send to a read-committed subscriber, open-loop at %,.0f events a second",
                                perSecond),
                        "ms",
                        warmUps,
                        5)
                .announced()
                .runEach(
                        "Floorwatch",
                        () -> p99(service(), perSecond),
                        "the copy, plus the hold",
                        () -> p99(copy(COPY_COMMIT_FOR_LATENCY), perSecond) + hold,
                        1.5);
    }

    /** The clock stops when the engine is through, as it does without the console, whose index may then be behind. */
    void withConsole() throws Exception {
        Race race = new Race("The service on that backlog, with the console on", "k events/s", 3, 5).announced();
        check();
        race.run(
                "Floorwatch",
                () -> rateOf(Pipeline.service(nextCluster(), rules, folder.resolve("streams"), true)),
                "Streams, copying",
                () -> rateOf(copy(COPY_COMMIT_FOR_RATE)),
                Race.Goal.atLeast(0.55));
    }

    void sequencerAlone() throws Exception {
        Race race = new Race("The sequencer alone on that backlog", "k events/s", 5, 5).announced();
        try (Pipeline alone = Pipeline.sequencer(nextCluster(), rules)) {
            clearBacklog(alone);
            long[] journaled = {0};
            try (Subscriber states = Subscriber.to(alone.cluster(), Topic.SEQUENCER)) {
                states.readToEnd(
                        state -> journaled[0] = FeedStatus.in(state.value()).events());
            }
            Race.requireSame("count of events", List.of(journaled[0]), List.of((long) records.size()));
        }
        race.run(
                "the sequencer",
                () -> rateOf(Pipeline.sequencer(nextCluster(), rules)),
                "the service, one engine thread",
                () -> rateOf(service()),
                Race.Goal.atLeast(4));
    }

    private void check() throws Exception {
        try (Pipeline service = service()) {
            clearBacklog(service);
            Backlog.awaitCleared(service.cluster(), () -> {});
            Race.requireSame(
                    "outputs, the service and a lone engine",
                    values(service, Topic.ALERTS, Topic.ALLOCATIONS, Topic.OUTCOMES, Topic.DEAD_LETTERS),
                    expected.stream().sorted().toList());
        }
        try (Pipeline copy = copy(COPY_COMMIT_FOR_RATE)) {
            clearBacklog(copy);
            Pauses.pause(SETTLING.multipliedBy(3));
            Race.requireSame(
                    "records, the copy and its input",
                    values(copy, Topic.ALLOCATIONS, Topic.OUTCOMES),
                    records.stream()
                            .map(sent -> new String(sent.value, UTF_8))
                            .sorted()
                            .toList());
        }
    }

    private double rateOf(Pipeline pipeline) throws Exception {
        try (pipeline) {
            return records.size() / clearBacklog(pipeline) / 1000;
        }
    }

    /**
     * The records are written in one transaction, so the clock starts at its commit and leaves the producer's work out. They are
     * numbered as {@code feed} does, since the commit reaches the partitions one by one.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
    private double clearBacklog(Pipeline pipeline) throws Exception {
        try (KafkaProducer<byte[], byte[]> producer = pipeline.cluster()
                .producer(Map.of("transactional.id", pipeline.cluster().name("load")))) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int number = 0; number < records.size(); number++) {
                ProducerRecord<byte[], byte[]> record = record(pipeline, records.get(number));
                new FeedMark(1, number, records.get(number).time).addTo(record.headers());
                producer.send(record);
            }
            producer.flush();
            return Race.seconds(() -> {
                producer.commitTransaction();
                while (pipeline.processed() < records.size()) {
                    Pauses.pause(Duration.ofMillis(10));
                }
            });
        }
    }

    /** Each delay counts from when the record was due to be sent. A lead-in lets the clients connect; it and the first seconds are left out. */
    @SuppressWarnings("FutureReturnValueIgnored") // a lost record is a missing sample, which is checked
    private double p99(Pipeline pipeline, double perSecond) {
        Map<String, Long> due = new HashMap<>();
        IntStream.range(LEAD_IN + (int) (SECONDS_LEFT_OUT * perSecond), records.size())
                .filter(i -> records.get(i).mark != null)
                .forEach(i -> due.putIfAbsent(records.get(i).mark, (long) ((i - LEAD_IN) * 1e9 / perSecond)));
        int sampled = due.size();
        List<Long> delays = new ArrayList<>();
        try (pipeline;
                KafkaProducer<byte[], byte[]> producer =
                        pipeline.cluster().producer(Map.of("compression.type", "none"));
                Subscriber subscriber = Subscriber.to(pipeline.cluster(), Topic.ALLOCATIONS)) {
            System.gc();
            records.subList(0, LEAD_IN).forEach(sent -> producer.send(record(pipeline, sent)));
            for (long busyAt = System.nanoTime();
                    System.nanoTime() - busyAt < SETTLING.toNanos();
                    subscriber.poll(record -> {})) {
                busyAt = pipeline.processed() >= LEAD_IN ? busyAt : System.nanoTime();
            }
            long began = System.nanoTime();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> {
                for (int i = LEAD_IN; i < records.size(); i++) {
                    while (System.nanoTime() - began < (i - LEAD_IN) * 1e9 / perSecond) {
                        LockSupport.parkNanos(Times.MILLISECOND);
                    }
                    producer.send(record(pipeline, records.get(i)));
                }
            });
            for (long busyAt = began; System.nanoTime() - busyAt < SETTLING.toNanos(); ) {
                busyAt = sending.isDone() && pipeline.processed() >= records.size() ? busyAt : System.nanoTime();
                subscriber.poll(record -> Optional.ofNullable(due.remove(mark(JsonReader.object(record.value()))))
                        .ifPresent(at -> delays.add(System.nanoTime() - began - at)));
            }
        }
        // An execution of a hidden order has no allocation.
        if (delays.size() < sampled / 2) {
            throw new IllegalStateException("only " + delays.size() + " of " + sampled + " executions came through");
        }
        Collections.sort(delays);
        return delays.get(delays.size() * 99 / 100) / 1e6;
    }

    private Pipeline service() {
        return Pipeline.service(nextCluster(), rules, folder.resolve("streams"), false);
    }

    private Pipeline copy(int commitMillis) {
        return Pipeline.copy(nextCluster(), commitMillis, folder.resolve("streams"));
    }

    private Cluster nextCluster() {
        return new Cluster(
                broker.bootstrap(),
                new Settings(Map.of("topic.prefix", "run" + pipelines++, "checkpoint.every", CHECKPOINT_EVERY)));
    }

    private static ProducerRecord<byte[], byte[]> record(Pipeline pipeline, Sent sent) {
        return new ProducerRecord<>(pipeline.cluster().name(sent.topic), sent.key, sent.value);
    }

    private static String mark(Map<String, Object> fields) {
        return fields.get("symbol") + " " + fields.get("time");
    }

    private static List<String> values(Pipeline pipeline, Topic... topics) {
        List<String> values = new ArrayList<>();
        try (Subscriber subscriber = Subscriber.to(pipeline.cluster(), topics)) {
            subscriber.readToEnd(record -> values.add(new String(record.value(), UTF_8)));
        }
        return values.stream().sorted().toList();
    }
}
