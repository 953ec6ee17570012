package floorwatch.kafka.sequencer;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds the inputs whose last records the broker has lost since they were read, as in a power cut. New records may have taken their offsets,
 * so the logs are compared by their leader epochs as well as by their ends.
 */
final class LostTails {
    private LostTails() {}

    /** For each such partition, the offset from which it is no longer what was read. It moves the consumer. */
    static Map<TopicPartition, Long> find(
            KafkaConsumer<byte[], byte[]> consumer,
            Map<TopicPartition, InputPartition.Position> positions,
            Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> diverged = new HashMap<>();
        positions.forEach((partition, position) -> {
            consumer.seek(partition, position.readUpTo());
            long end = ends.getOrDefault(partition, Long.MAX_VALUE);
            if (end < position.read()) {
                diverged.put(partition, end);
            }
        });
        while (true) {
            try {
                positions.keySet().forEach(consumer::position);
                return diverged;
            } catch (LogTruncationException truncated) {
                truncated
                        .divergentOffsets()
                        .forEach((partition, at) -> diverged.merge(partition, at.offset(), Math::min));
                truncated.partitions().forEach(partition -> consumer.seek(partition, 0));
            }
        }
    }

    /** The position without what it says of the offsets from there on. */
    static InputPartition.Position cut(
            Cluster cluster, TopicPartition partition, InputPartition.Position position, long diverged) {
        AtomicInteger kept = new AtomicInteger();
        if (position.offset() < diverged) {
            try (Subscriber records = Subscriber.since(cluster, List.of(partition), unused -> position.offset())) {
                records.readUpTo(Map.of(partition, diverged), record -> kept.incrementAndGet());
            }
        }
        BitSet released = position.releasedBits().get(0, kept.get());
        return InputPartition.Position.of(
                partition, Math.min(position.offset(), diverged), released, new OffsetAndMetadata(diverged));
    }

    /** What to tell of the loss. */
    static String told(InputPartition.Position position, long diverged) {
        long read = position.read();
        String judged = position.offset() >= read
                ? "All of those had been journaled, and stay judged."
                : "From offset " + Math.max(position.offset(), diverged) + " on, they may not have been journaled.";
        return "the broker has lost these records, so reading goes on at offset " + diverged + ". " + judged
                + " Any later records that it had confirmed are lost unread";
    }
}
