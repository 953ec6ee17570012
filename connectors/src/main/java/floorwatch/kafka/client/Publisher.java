package floorwatch.kafka.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.output.DeadLetter;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Publishes events to the input topics, keyed by root. Nothing is confirmed until {@link #confirm} returns. */
public final class Publisher implements AutoCloseable {
    private final Cluster cluster;
    private final KafkaProducer<byte[], byte[]> producer;
    private final long feed = new SecureRandom().nextLong();
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private long sent;
    private long latest;

    /** For files. Each request costs the broker a write to disk for each partition, so records wait a little for others. */
    public Publisher(Cluster cluster) {
        this(cluster, Map.of("linger.ms", 100));
    }

    /** Creates the topics that it needs if they are missing. */
    public Publisher(Cluster cluster, Map<String, ?> tuning) {
        this.cluster = cluster;
        cluster.topics().ensure(List.of(Topic.ORDERS, Topic.EXECUTIONS, Topic.DEAD_LETTERS));
        this.producer = cluster.producer(tuning, Map.of());
    }

    /** Throws {@link BadEventException} for an event that is too large. */
    public void publish(Event event) {
        byte[] value = JsonWriter.object(event.fields());
        JsonReader.requireWithinLimit(value.length);
        send(event.type() == EventType.EXECUTION ? Topic.EXECUTIONS : Topic.ORDERS, event.root(), value, event.time());
    }

    /** Publishes a record that the service is to read for itself. */
    public void publish(String key, byte[] value, long time) {
        send(Topic.ORDERS, key, value, time);
    }

    public void publish(DeadLetter letter) {
        send(new ProducerRecord<>(
                cluster.name(Topic.DEAD_LETTERS), key(letter.heading().underlying()), JsonWriter.output(letter)));
    }

    /** Returns once the cluster has everything sent so far. Throws {@link CannotStartException} if it has not. */
    public void confirm() {
        producer.flush();
        check();
    }

    /** The key of a record that belongs to this root. */
    public static byte @Nullable [] key(@Nullable String root) {
        return root == null ? null : root.getBytes(UTF_8);
    }

    /** The one of so many partitions that Kafka's producers choose for a key. */
    public static int partitionOf(String key, int partitions) {
        return Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % partitions;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void send(Topic topic, @Nullable String key, byte[] value, long time) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(cluster.name(topic), key(key), value);
        latest = Math.max(latest, time);
        new FeedMark(feed, sent, latest).addTo(record.headers());
        send(record);
        sent++;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps the failure
    private void send(ProducerRecord<byte[], byte[]> record) {
        check();
        producer.send(record, (metadata, thrown) -> {
            if (thrown != null) {
                failure.compareAndSet(null, thrown);
            }
        });
    }

    private void check() {
        Exception thrown = failure.get();
        if (thrown != null) {
            throw cluster.explain("publish", thrown);
        }
    }
}
