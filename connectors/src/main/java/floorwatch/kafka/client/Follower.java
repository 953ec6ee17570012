package floorwatch.kafka.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.collections4.IterableUtils;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a reader up to date with some topics, on a thread of its own. After any failure it goes on from the last batch
 * that the reader took. Any thread may call it.
 */
public final class Follower implements AutoCloseable {
    private static final int BULK_BYTES = 1 << 20;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration BETWEEN_SURVEYS = Duration.ofMinutes(1);

    /** Is called on the follower's thread. */
    public interface Reader {
        /** Takes committed records of one topic, each partition's in order. If it throws, it is given them again. */
        void take(Topic topic, List<ConsumerRecord<byte[], byte[]>> records);

        /** Hears, now and then, the offset before which the broker has deleted a partition's records. */
        default void begins(Topic topic, int partition, long offset) {}

        /** Whether it would rather take many records half a second late than each few at once. */
        default boolean takesBulk(Topic topic) {
            return false;
        }
    }

    private final Cluster cluster;
    private final Map<String, Topic> topics = new LinkedHashMap<>();
    private final Reader reader;
    private final Map<TopicPartition, Long> positions;
    private final Thread thread;
    private volatile @Nullable String fault;
    private volatile long lag;
    private volatile boolean closed;

    /** Starts at the given positions, and at the beginning of any other partition. */
    public Follower(Cluster cluster, List<Topic> followed, Map<TopicPartition, Long> from, Reader reader) {
        this.cluster = cluster;
        this.reader = reader;
        this.positions = new ConcurrentHashMap<>(from);
        followed.forEach(topic -> topics.put(cluster.name(topic), topic));
        thread = new Thread(this::run, "floorwatch-" + followed.get(0).suffix());
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns when the reader has taken all that is committed now. Throws {@link CannotStartException} if it stalls. */
    public void catchUp() {
        try (Subscriber subscriber = new Subscriber(cluster, partitions())) {
            subscriber.ends().forEach(this::await);
        }
    }

    /** Writes records to the followed topics, and returns when the reader has taken them. */
    public void append(List<ProducerRecord<byte[], byte[]>> records) {
        for (RecordMetadata place : cluster.write("store the change", records)) {
            await(new TopicPartition(place.topic(), place.partition()), place.offset() + 1);
        }
    }

    /** The offsets that the reader has yet to take. */
    public long lag() {
        return lag;
    }

    /** Why the reader is not being kept up to date; null while it is. */
    public @Nullable String fault() {
        return fault;
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void await(TopicPartition partition, long offset) {
        long reached = -1;
        long since = 0;
        while (position(partition) < offset) {
            if (position(partition) != reached) {
                reached = position(partition);
                since = System.nanoTime();
            } else if (closed || System.nanoTime() - since > PATIENCE.toNanos()) {
                throw new CannotStartException("cannot read " + partition.topic() + ": "
                        + requireNonNullElse(fault, "the broker does not answer"));
            }
            Pauses.pause(Duration.ofMillis(5));
        }
    }

    private long position(TopicPartition partition) {
        return positions.getOrDefault(partition, 0L);
    }

    private List<TopicPartition> partitions() {
        return topics.values().stream()
                .flatMap(topic -> cluster.topics().partitions(topic).stream())
                .toList();
    }

    private void run() {
        while (!closed) {
            try {
                follow();
            } catch (RuntimeException e) {
                fault = e instanceof KafkaException
                        ? cluster.explain("read " + topics.keySet(), e).getMessage()
                        : String.valueOf(e.getMessage());
                Pauses.pause(Duration.ofSeconds(closed ? 0 : 1));
            }
        }
    }

    /** Returns after a while, so that new partitions, deleted records and a broker that has gone are noticed. */
    private void follow() {
        List<TopicPartition> partitions = partitions();
        KafkaConsumer<byte[], byte[]> consumer = cluster.consumer(
                topics.values().stream().allMatch(reader::takesBulk)
                        ? Map.of(
                                "fetch.max.wait.ms",
                                500,
                                "fetch.min.bytes",
                                BULK_BYTES,
                                "fetch.max.bytes",
                                BULK_BYTES,
                                "max.poll.records",
                                10_000)
                        : Map.of("fetch.max.wait.ms", 500),
                Map.of());
        try {
            consumer.assign(partitions);
            consumer.beginningOffsets(partitions, cluster.settings().duration("connect.timeout"))
                    .forEach((partition, beginning) -> {
                        consumer.seek(partition, positions.merge(partition, beginning, Math::max));
                        reader.begins(topicOf(partition), partition.partition(), beginning);
                    });
            for (long began = System.nanoTime(); !closed && System.nanoTime() - began < BETWEEN_SURVEYS.toNanos(); ) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                topics.forEach((name, topic) -> {
                    List<ConsumerRecord<byte[], byte[]>> read = IterableUtils.toList(records.records(name));
                    if (!read.isEmpty()) {
                        reader.take(topic, read);
                        read.forEach(record ->
                                positions.put(new TopicPartition(name, record.partition()), record.offset() + 1));
                    }
                });
                long behind = 0;
                for (TopicPartition partition : partitions) {
                    positions.put(partition, consumer.position(partition));
                    behind += Math.max(0, consumer.currentLag(partition).orElse(0));
                }
                lag = behind;
                fault = null;
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private Topic topicOf(TopicPartition partition) {
        return requireNonNull(topics.get(partition.topic()));
    }
}
