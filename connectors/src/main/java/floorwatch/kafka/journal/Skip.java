package floorwatch.kafka.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.UncheckedIOException;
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
 */
public record Skip(
        int format,
        String topic,
        int partition,
        long from,
        long until,
        @Nullable String rule,
        String author,
        String reason,
        String time) {
    public static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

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
        try {
            return new ProducerRecord<>(cluster.name(Topic.SKIPS), JSON.writeValueAsBytes(this));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The place, who had what left out there, and why. */
    public String told() {
        return rule == null
                ? author + " had " + place() + " skipped: " + reason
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
            JsonNode fields = JSON.readTree(json);
            if (fields.path("format").asInt() > FORMAT) {
                throw new IOException("a later Floorwatch wrote it; upgrade this instance");
            }
            return JSON.treeToValue(fields, Skip.class);
        } catch (IOException e) {
            throw CannotStartException.of("a record of what was skipped", e);
        }
    }
}
