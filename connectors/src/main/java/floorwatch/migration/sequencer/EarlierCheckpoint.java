package floorwatch.migration.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.journal.PlayerState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The last checkpoint that an earlier release's engine stored of a journal partition.
 *
 * @param next the offset of the first entry after it
 * @param state empty if there is none
 */
public record EarlierCheckpoint(long next, PlayerState state) {
    public static EarlierCheckpoint of(Cluster cluster, TopicPartition journal) throws IOException {
        Map<String, byte @Nullable []> store = new HashMap<>();
        try (Subscriber changes = new Subscriber(
                cluster, List.of(new TopicPartition(cluster.changelog("engine"), journal.partition())))) {
            changes.readToEnd(record -> store.put(new String(record.key(), UTF_8), record.value()));
        }
        ByteBuffer manifest = ByteBuffer.wrap(requireNonNullElse(store.get("manifest"), new byte[2 * Long.BYTES]));
        long next = manifest.getLong();
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        for (long chunk = 0, chunks = manifest.getLong(); chunk < chunks; chunk++) {
            saved.writeBytes(requireNonNull(store.get("chunk-" + chunk), "a chunk of the checkpoint is missing"));
        }
        return new EarlierCheckpoint(
                next, PlayerState.of(saved.size() > 0 ? saved.toByteArray() : new byte[2 * Integer.BYTES]));
    }
}
