package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.RestartPoints;
import floorwatch.lifecycle.SteadyClock;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.processor.TimestampExtractor;

/** One stage as a Kafka Streams application of its own, so that neither stage's transactions wait for the other's work. */
final class Stage {
    /**
     * What a stage does.
     *
     * @param name follows the prefix in the name of its group
     * @param outputs the topics that it writes besides those of the outputs
     */
    record Job(
            String name,
            Topic input,
            List<Topic> outputs,
            WrittenSince written,
            BiFunction<TopicPartition, Player.Outlet, Player> players) {}

    static final Set<Topic> OUTPUTS =
            EnumSet.of(Topic.ALERTS, Topic.ALLOCATIONS, Topic.OUTCOMES, Topic.DEAD_LETTERS, Topic.SHADOW_ALERTS);

    private static final Duration MOST_AHEAD = Duration.ofMinutes(10);

    private final Cluster cluster;
    private final Job job;
    private final KafkaStreams streams;
    private final EngineTasks tasks = new EngineTasks(this::streams);

    Stage(
            Cluster cluster,
            Job job,
            Map<String, Object> tuning,
            Metrics metrics,
            StreamsUncaughtExceptionHandler onFailure) {
        this.cluster = cluster;
        this.job = job;
        streams = new KafkaStreams(
                topology(metrics),
                new StreamsConfig(cluster.config(
                        tuning,
                        Map.of(
                                "application.id",
                                cluster.name(job.name),
                                "processing.guarantee",
                                StreamsConfig.EXACTLY_ONCE_V2,
                                "auto.offset.reset",
                                "earliest",
                                "default.timestamp.extractor",
                                NoLaterThanNow.class))));
        streams.setUncaughtExceptionHandler(onFailure);
    }

    void start() {
        streams.start();
    }

    boolean isAlive() {
        return !streams.state().hasStartedOrFinishedShuttingDown();
    }

    boolean isProcessing() {
        return streams.state() == KafkaStreams.State.RUNNING && tasks.haveRecovered();
    }

    long idleFor(long now) {
        return tasks.idleFor(now);
    }

    /** The records that its threads have in hand, to follow a sentence. */
    String stuckAt() {
        return tasks.inHand().map(place -> ", at " + place).collect(Collectors.joining());
    }

    /** Has it write its checkpoints, while the caller goes on. */
    void beginToStop() {
        tasks.stop();
    }

    void close() {
        tasks.awaitSaved();
        streams.close(CloseOptions.timeout(Duration.ofSeconds(15))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        tasks.close();
    }

    private KafkaStreams streams() {
        return streams;
    }

    @SuppressWarnings("removal") // it is still the one method that a partitioner must have
    private Topology topology(Metrics metrics) {
        Topology topology = new Topology()
                .addSource(
                        job.input.suffix(),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        cluster.name(job.input))
                .addProcessor(job.name, () -> new EngineProcessor(cluster, job, metrics, tasks), job.input.suffix())
                .addStateStore(CheckpointStore.builder(cluster.topics().checkpointsConfig()), job.name);
        for (Topic topic : OUTPUTS) {
            topology.addSink(
                    topic.suffix(),
                    cluster.name(topic),
                    new ByteArraySerializer(),
                    new ByteArraySerializer(),
                    job.name);
        }
        for (Topic topic : job.outputs) {
            topology.addSink(
                    topic.suffix(),
                    cluster.name(topic),
                    new ByteArraySerializer(),
                    new ByteArraySerializer(),
                    (name, key, value, count) -> Optional.of(Set.of(partition(topic, key, count))),
                    job.name);
        }
        return topology;
    }

    /** The changelog's records take the time of the record in hand, and a broker refuses those from the future. Streams makes it by its name. */
    public static final class NoLaterThanNow implements TimestampExtractor {
        @Override
        public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
            long now = SteadyClock.SYSTEM.millis();
            return record.timestamp() > now + MOST_AHEAD.toMillis() ? now : record.timestamp();
        }
    }

    /** A batch of activity has its partition's number as its key. */
    private static int partition(Topic topic, byte[] key, int count) {
        return switch (topic) {
            case ACTIVITY -> Integer.parseInt(new String(key, UTF_8));
            case RESTART_POINTS -> RestartPoints.partitionOf(key);
            default -> Utils.toPositive(Utils.murmur2(key)) % count;
        };
    }
}
