package floorwatch.kafka.client;

import static java.util.Objects.requireNonNull;

import floorwatch.lifecycle.Pauses;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Reads committed records from some partitions, outside any consumer group. One thread may use it. */
public final class Subscriber implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<TopicPartition> partitions;

    /** Starts at the beginning of each partition. */
    public Subscriber(Cluster cluster, List<TopicPartition> partitions) {
        this.cluster = cluster;
        this.partitions = List.copyOf(partitions);
        this.consumer = cluster.consumer(Map.of(), Map.of());
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
    }

    public static Subscriber to(Cluster cluster, Topic... topics) {
        return new Subscriber(
                cluster,
                Stream.of(topics)
                        .flatMap(topic -> cluster.topics().partitions(topic).stream())
                        .toList());
    }

    /** Starts at an offset of each partition, or as near to it as the partition has records. */
    public static Subscriber since(
            Cluster cluster, List<TopicPartition> partitions, ToLongFunction<TopicPartition> offsets) {
        Subscriber subscriber = new Subscriber(cluster, partitions);
        subscriber
                .ends()
                .forEach((partition, end) -> subscriber.seek(
                        partition,
                        Math.max(subscriber.beginning(partition), Math.min(end, offsets.applyAsLong(partition)))));
        return subscriber;
    }

    public void skipToEnd() {
        ends().forEach(consumer::seek);
    }

    public void seek(TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
    }

    public long beginning(TopicPartition partition) {
        return requireNonNull(consumer.beginningOffsets(List.of(partition)).get(partition));
    }

    /** The position after the last committed record. Commit markers take offsets, so there may be no record just before it. */
    public Map<TopicPartition, Long> ends() {
        return consumer.endOffsets(partitions);
    }

    /** Gives whatever has come, waiting briefly if nothing has. */
    public void poll(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        consumer.poll(POLL).forEach(reader);
    }

    public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        readUpTo(ends(), reader);
    }

    /** Gives every record before the positions, and leaves the subscriber at them. */
    public void readUpTo(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        long progress = -1;
        long stuckSince = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            for (TopicPartition partition : records.partitions()) {
                long end = ends.getOrDefault(partition, Long.MAX_VALUE);
                records.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(reader);
                if (consumer.position(partition) >= end) {
                    consumer.seek(partition, end);
                    consumer.pause(List.of(partition));
                }
            }
            long now = partitions.stream().mapToLong(consumer::position).sum();
            if (now != progress) {
                progress = now;
                stuckSince = System.nanoTime();
            } else if (System.nanoTime() - stuckSince > PATIENCE.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException(
                        "the broker " + cluster.bootstrap() + " has stopped answering");
            }
        }
        consumer.resume(consumer.paused());
    }

    /** The last committed record of each partition that has one, found without reading it all. */
    public Map<TopicPartition, ConsumerRecord<byte[], byte[]>> lastRecords() {
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(partitions);
        Map<TopicPartition, Long> ends = stableEnds();
        Map<TopicPartition, ConsumerRecord<byte[], byte[]>> last = new HashMap<>();
        boolean more = true;
        for (long reach = 16; more; reach *= 8) {
            Set<TopicPartition> partlyRead = new HashSet<>();
            for (TopicPartition partition : partitions) {
                long beginning = requireNonNull(beginnings.get(partition));
                long from = Math.max(beginning, requireNonNull(ends.get(partition)) - reach);
                consumer.seek(partition, from);
                if (from > beginning) {
                    partlyRead.add(partition);
                }
            }
            readUpTo(ends, record -> last.put(new TopicPartition(record.topic(), record.partition()), record));
            more = !last.keySet().containsAll(partlyRead);
        }
        return last;
    }

    /**
     * The ends once every transaction that is open now has ended. A commit returns before its markers are written, so
     * without the wait a record that is already committed could be missed.
     */
    private Map<TopicPartition, Long> stableEnds() {
        Map<TopicPartition, Long> written;
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster)) {
            written = clusterAdmin.ends(partitions, IsolationLevel.READ_UNCOMMITTED);
        }
        Map<TopicPartition, Long> ends = ends();
        while (ends.entrySet().stream().anyMatch(end -> end.getValue() < requireNonNull(written.get(end.getKey())))) {
            Pauses.pause(Duration.ofMillis(20));
            ends = ends();
        }
        return ends;
    }

    @Override
    public void close() {
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
    }
}
