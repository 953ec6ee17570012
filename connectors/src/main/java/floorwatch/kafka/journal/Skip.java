package floorwatch.kafka.journal;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Something that an operator has had a stage leave out, in a stretch of one partition of its input.
 *
 * @param until the first offset after the stretch
 * @param rule the id of the rule that is not run; with none, the events themselves are left out
 * @param origin that of the one event which is left out; with none, all are
 */
public record Skip(
        String topic,
        int partition,
        long from,
        long until,
        @Nullable String rule,
        @Nullable String origin,
        String author,
        String reason,
        String time) {
    private static final StoredFormat<Skip> FORMAT = new StoredFormat<>(Skip.class, 1);

    /** All that are on record. Throws {@link CannotStartException}. */
    public static List<Skip> allOf(Cluster cluster) {
        List<Skip> skips = new ArrayList<>();
        if (cluster.topics().exists(Topic.SKIPS)) {
            try (Subscriber records = Subscriber.to(cluster, Topic.SKIPS)) {
                records.readToEnd(record -> skips.add(parse(record.value())));
            }
        }
        return skips;
    }

    public ProducerRecord<byte[], byte[]> record(Cluster cluster) {
        return new ProducerRecord<>(cluster.name(Topic.SKIPS), FORMAT.write(this));
    }

    /** The place, who had what left out there, and why. */
    public String told() {
        return rule == null
                ? author + " had " + (origin == null ? "" : "the event from " + origin + " at ") + place()
                        + " skipped: " + reason
                : author + " had the rule " + rule + " skipped for " + place() + ": " + reason;
    }

    public String place() {
        return topic + " partition " + partition + " offset " + from + (until > from + 1 ? " to " + (until - 1) : "");
    }

    boolean bearsOn(TopicPartition input) {
        return input.topic().equals(topic) && input.partition() == partition;
    }

    private static Skip parse(byte[] json) {
        try {
            return FORMAT.read(json);
        } catch (BadEventException e) {
            throw new CannotStartException("a record of what was skipped: " + e.reason() + "; upgrade this instance");
        }
    }
}
