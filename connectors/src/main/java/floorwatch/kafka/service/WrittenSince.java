package floorwatch.kafka.service;

import com.dynatrace.hash4j.hashing.Hashing;
import floorwatch.checkpoint.ActivityRecords;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What the stages have written since a mark. When they go back to it they make the same records again, and only those that are missing may go out.
 * Any thread may call it.
 */
public final class WrittenSince {
    private final JournaledSince journaled = new JournaledSince();
    private final AtomicLong mended = new AtomicLong();
    private final Map<TopicPartition, Long> reached;
    private volatile long[] hashes;

    private WrittenSince(long[] hashes, Map<TopicPartition, Long> reached) {
        this.hashes = hashes;
        this.reached = reached;
    }

    public static WrittenSince none() {
        return new WrittenSince(new long[0], Map.of());
    }

    /** {@code reached} is how far each stage had come in its input. */
    static WrittenSince since(Cluster cluster, Mark mark, Map<TopicPartition, Long> reached) {
        LongStream.Builder hashes = LongStream.builder();
        for (Topic topic : Stage.OUTPUTS) {
            read(cluster, mark, topic, record -> hashes.add(hash(topic, 0, record.value())));
        }
        ActivityRecords activity = new ActivityRecords();
        read(cluster, mark, Topic.ACTIVITY, record -> {
            try {
                activity.read(
                        record.value(),
                        input -> hashes.add(hash(Topic.ACTIVITY, record.partition(), withoutOrigin(input))),
                        (source, time) -> {});
            } catch (IOException e) {
                throw CannotStartException.of("a record of activity", e);
            }
        });
        WrittenSince written = new WrittenSince(hashes.build().sorted().toArray(), Map.copyOf(reached));
        written.journaled.read(cluster, mark);
        return written;
    }

    /** The sequencer's part. */
    JournaledSince journaled() {
        return journaled;
    }

    /** Whether an output of that offset of a stage's input is to go out. */
    boolean admits(Topic topic, byte[] value, TopicPartition input, long offset) {
        if (hashes.length == 0 && reached.isEmpty()) {
            return true;
        }
        boolean missing = !has(topic, 0, value);
        if (missing && offset < reached.getOrDefault(input, 0L)) {
            mended.incrementAndGet();
        }
        return missing;
    }

    /** Whether a partition of the activity topic lacks an input. One may go to them all, and be missing from some. */
    boolean lacks(int partition, TraderStage.Sent input) {
        return hashes.length == 0 || !has(Topic.ACTIVITY, partition, withoutOrigin(input));
    }

    /** The stages have passed all that they had done before. Returns how many of those outputs were missing. */
    long end() {
        hashes = new long[0];
        journaled.end();
        return mended.get();
    }

    private boolean has(Topic topic, int partition, byte[] value) {
        long[] known = hashes;
        return known.length > 0 && Arrays.binarySearch(known, hash(topic, partition, value)) >= 0;
    }

    private static void read(Cluster cluster, Mark mark, Topic topic, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        List<TopicPartition> partitions = cluster.topics().partitions(topic);
        try (Subscriber written = Subscriber.since(cluster, partitions, mark::fromIn)) {
            written.readToEnd(record -> {
                if (record.value() != null) {
                    reader.accept(record);
                }
            });
        }
    }

    /** Its place in the journal is all that differs when its event is journaled again. */
    private static byte[] withoutOrigin(TraderStage.Sent sent) {
        return new ActivityRecords.Writer()
                .add(new TraderStage.Sent(sent.input(), sent.shadow(), null))
                .take();
    }

    private static long hash(Topic topic, int partition, byte[] value) {
        return Hashing.xxh3_64()
                .hashStream()
                .putString(topic.suffix())
                .putInt(partition)
                .putBytes(value)
                .getAsLong();
    }
}
