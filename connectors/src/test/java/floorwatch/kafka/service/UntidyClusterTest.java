package floorwatch.kafka.service;

import static floorwatch.kafka.service.Services.await;
import static floorwatch.kafka.service.Services.metric;
import static floorwatch.kafka.service.Services.outputs;
import static floorwatch.kafka.service.Services.send;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.lifecycle.Pauses;
import floorwatch.market.Shipped;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a cluster and its administrators do to a running service. */
@Timeout(180)
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class UntidyClusterTest {
    private static final Instant START = Instant.parse("2026-03-03T15:00:00Z");
    private static final Map<String, String> ONE_PARTITION = Map.of("topic.partitions", "1");

    @TempDir
    Path folder;

    private final List<String> notices = new CopyOnWriteArrayList<>();

    @Test
    void withTheBrokerGoneHealthFailsAndTheInstanceLivesOn() {
        EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
        Cluster cluster = new Cluster(broker.bootstrap(), new Settings(Map.of()));
        try (Service service = start(cluster)) {
            cancelUnknown(cluster, 0, 1);
            Backlog.awaitCleared(cluster, service::check);
            Pauses.pause(Duration.ofSeconds(2));
            assertThat(service.trouble()).isNull();
            broker.close();
            await(service, () -> "the Kafka broker does not answer".equals(service.trouble()));
            assertThat(metric(service, "floorwatch_stalled_seconds")).isGreaterThanOrEqualTo(30);
            assertThat(metric(service, "floorwatch_processing")).isZero();
            assertThat(service.isAlive()).isTrue();
        }
    }

    @Test
    @Timeout(420)
    void anExpiredTransactionalIdIsTakenAgain() {
        // A new thread must reach its first commit before its id expires too, even on a busy machine.
        Map<String, String> forgetful = Map.of(
                "transactional.id.expiration.ms",
                "5000",
                "transaction.remove.expired.transaction.cleanup.interval.ms",
                "100");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, "PLAINTEXT", forgetful)) {
            // An order gives no output, so its transaction begins with the offsets, which fails in another way.
            Cluster quiet = cluster(broker.bootstrap(), "quiet", ONE_PARTITION);
            try (Service service = startWithIdsExpired(quiet);
                    KafkaProducer<byte[], byte[]> producer = quiet.producer(Map.of())) {
                send(producer, quiet, START, "type=order market=V symbol=X side=buy qty=1 price=1 id=0");
                producer.flush();
                Backlog.awaitCleared(quiet, service::check);
                cancelUnknown(quiet, 0, 1);
                assertThat(outputs(service, quiet, Topic.ALERTS, "symbol")).hasSize(1);
            }
            Cluster loud = cluster(broker.bootstrap(), "loud", ONE_PARTITION);
            try (Service service = startWithIdsExpired(loud)) {
                cancelUnknown(loud, 0, 2);
                assertThat(outputs(service, loud, Topic.ALERTS, "symbol"))
                        .hasSize(2)
                        .doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void anInputThatIsMadeAgainIsReadFromItsStartAndReported() {
        Cluster cluster = cluster(SharedBroker.bootstrap(), "remade", ONE_PARTITION);
        try (Service service = start(cluster)) {
            cancelUnknown(cluster, 0, 24);
            Backlog.awaitCleared(cluster, service::check);
        }
        remake(cluster);
        cancelUnknown(cluster, 24, 54);
        try (Service service = start(cluster)) {
            await(service, () -> service.metrics().events() >= 30);
            Backlog.awaitCleared(cluster, service::check);
            remake(cluster);
            cancelUnknown(cluster, 54, 94);
            await(service, () -> service.metrics().events() >= 70);
            assertThat(outputs(service, cluster, Topic.ALERTS, "symbol"))
                    .hasSize(94)
                    .doesNotHaveDuplicates();
            assertThat(outputs(service, cluster, Topic.DEAD_LETTERS, "reason"))
                    .hasSize(2)
                    .allMatch(reason -> reason.toString().contains("made again"));
        }
    }

    /** The second time, new records take the lost ones' offsets before the service looks. */
    @Test
    void anInputThatHasLostItsEndIsReadOnFromWhereItDiverges() throws IOException {
        Path data = folder.resolve("broker");
        Path log = data.resolve("kafka/floorwatch.orders-0/00000000000000000000.log");
        int sent = 0;
        for (int before : new int[] {20, 0, 5}) {
            long length;
            try (EmbeddedBroker broker = EmbeddedBroker.start(data, 0)) {
                Cluster cluster = broker.cluster(new Settings(ONE_PARTITION));
                cluster.topics().ensure(List.of(Topic.ORDERS));
                cancelUnknown(cluster, sent, sent += before);
                try (Service service = start(cluster)) {
                    cancelUnknown(cluster, sent, ++sent);
                    length = Files.size(log);
                    cancelUnknown(cluster, sent, sent += 2);
                    assertThat(outputs(service, cluster, Topic.ALERTS, "symbol"))
                            .hasSize(sent)
                            .doesNotHaveDuplicates();
                    if (before == 5) {
                        assertThat(outputs(service, cluster, Topic.DEAD_LETTERS, "origin"))
                                .containsExactlyInAnyOrder(
                                        "floorwatch.orders partition 0 offset 21 to 22",
                                        "floorwatch.orders partition 0 offset 22 to 23");
                    }
                }
            }
            try (FileChannel file = FileChannel.open(log, StandardOpenOption.WRITE)) {
                file.truncate(length);
            }
            Files.delete(data.resolve("kafka/.kafka_cleanshutdown"));
        }
    }

    @Test
    void lagCountsWhatWaitsForAnEngineThatIsStuck() {
        Cluster cluster = cluster(SharedBroker.bootstrap(), "stuck", ONE_PARTITION);
        CompletableFuture<Boolean> freed = new CompletableFuture<>();
        RulePolicy stuck = new Services.Policy(Shipped.RULES, () -> {
            if (Thread.currentThread().getName().contains("StreamThread")) {
                freed.join();
            }
        });
        try (Service service = new Service(cluster, new Service.Setup(stuck, folder, false, notices::add))) {
            service.start();
            cancelUnknown(cluster, 0, 300);
            // The rules are one record and its commit another offset, and the events are at least one more.
            await(service, () -> metric(service, "floorwatch_lag_records{stage=\"engine\"}") >= 3);
            assertThat(service.metrics().events()).isZero();
            assertThat(service.metrics().lag()).isGreaterThanOrEqualTo(3);
            freed.complete(true);
            await(service, () -> service.metrics().lag() == 0);
            assertThat(service.metrics().events()).isEqualTo(300);
        }
    }

    @Test
    void aCleanStopLeavesNothingToReplayAndASlowRecoveryLosesNoTransaction() {
        Cluster cluster = cluster(
                SharedBroker.bootstrap(), "slow", Map.of("topic.partitions", "3", "transaction.timeout.ms", "3000"));
        try (Service service = start(cluster)) {
            cancelUnknown(cluster, 0, 30);
            Backlog.awaitCleared(cluster, service::check);
        }
        cancelUnknown(cluster, 30, 60);
        AtomicInteger compiled = new AtomicInteger();
        RulePolicy slow = new Services.Policy(Shipped.RULES, () -> {
            compiled.incrementAndGet();
            Pauses.pause(Duration.ofSeconds(5));
        });
        try (Service service = Services.start(cluster, slow, folder, notices::add)) {
            assertThat(outputs(service, cluster, Topic.ALERTS, "symbol"))
                    .hasSize(60)
                    .doesNotHaveDuplicates();
            assertThat(metric(service, "floorwatch_recovery_entries_total")).isZero();
            assertThat(compiled).as("once for each partition of each stage").hasValue(6);
        }
    }

    @Test
    void rulesAreCompiledWhenTheyAreAskedForAndNotFirstByTheEngine() {
        Cluster cluster = cluster(SharedBroker.bootstrap(), "early", ONE_PARTITION);
        List<String> compilers = new CopyOnWriteArrayList<>();
        RulePolicy noting = new Services.Policy(
                Shipped.RULES, () -> compilers.add(Thread.currentThread().getName()));
        try (Service service = Services.start(cluster, noting, folder, notices::add);
                KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            RuleChange request = RuleChange.request(
                    "publish", "desk", "A change", Shipped.RULES.version(), Shipped.RULES.bundle(), List.of());
            var unused = producer.send(request.record(cluster.name(Topic.RULES)));
            await(service, () -> compilers.contains("floorwatch-rules"));

            assertThat(compilers).containsOnlyOnce("floorwatch-rules");
        }
    }

    /** A thread that has taken any entry goes on committing, so the rules' entry is left to an earlier run. */
    private Service startWithIdsExpired(Cluster cluster) {
        try (Service first = start(cluster)) {
            Backlog.awaitCleared(cluster, first::check);
        }
        Service service = start(cluster);
        try {
            await(
                    service,
                    () -> cluster.ask(
                                    "list the transactions",
                                    admin -> admin.listTransactions().all().get())
                            .isEmpty());
            return service;
        } catch (RuntimeException | AssertionError e) {
            service.close();
            throw e;
        }
    }

    private static void remake(Cluster cluster) {
        cluster.ask(
                "delete a topic",
                admin -> admin.deleteTopics(List.of(cluster.name(Topic.ORDERS)))
                        .all()
                        .get());
        while (cluster.ask(
                        "list the topics", admin -> admin.listTopics().names().get())
                .contains(cluster.name(Topic.ORDERS))) {
            Pauses.pause(Duration.ofMillis(10));
        }
        cluster.topics().ensure(List.of(Topic.ORDERS));
    }

    /** Each gives one alert, in a symbol of its own. */
    private static void cancelUnknown(Cluster cluster, int from, int to) {
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            IntStream.range(from, to)
                    .forEach(number -> send(
                            producer,
                            cluster,
                            START.plusMillis(number),
                            "type=cancel market=V id=x symbol=S" + number));
        }
    }

    private static Cluster cluster(String bootstrap, String prefix, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("topic.prefix", prefix);
        return new Cluster(bootstrap, new Settings(settings));
    }

    private Service start(Cluster cluster) {
        return Services.start(cluster, new Services.Policy(Shipped.RULES), folder, notices::add);
    }
}
