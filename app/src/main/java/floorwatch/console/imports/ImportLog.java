package floorwatch.console.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The mappings topic, held in memory: each saved mapping's latest version, and each file's latest import. Any thread may call it. */
final class ImportLog implements AutoCloseable {
    private static final StoredFormat<Typed> FORMAT = new StoredFormat<>(Typed.class, 1);
    private static final String MAPPING = "mapping";
    private static final String IMPORT = "import";

    /** A record of the topic. One of another type is passed over. */
    private record Typed(
            @Nullable String type,
            @JsonAnyGetter @JsonAnySetter Map<String, Object> fields) {}

    private final Map<String, SavedMapping> mappings = new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, ImportRecord> imports = new ConcurrentHashMap<>();
    private final String topic;
    private final Follower follower;
    private volatile @Nullable String unreadable;

    ImportLog(Cluster cluster) {
        topic = cluster.name(Topic.MAPPINGS);
        follower = new Follower(
                cluster, List.of(Topic.MAPPINGS), Map.of(), (unused, records) -> records.forEach(this::take));
    }

    /** Throws {@link CannotStartException} for a record that cannot be read: it might tell of a file that is imported already. */
    void catchUp() {
        follower.catchUp();
        String why = unreadable;
        if (why != null) {
            throw new CannotStartException(why);
        }
    }

    /** By name. */
    List<SavedMapping> mappings() {
        return List.copyOf(mappings.values());
    }

    /** Newest first. */
    List<ImportRecord> imports(int most) {
        return imports.values().stream()
                .sorted(Comparator.comparing(ImportRecord::time).reversed())
                .limit(most)
                .toList();
    }

    @Nullable
    ImportRecord importOf(Upload upload) {
        return imports.get(upload.digest());
    }

    SavedMapping save(SavedMapping.Edition edition) {
        append(MAPPING, edition.name(), edition);
        return requireNonNull(mappings.get(edition.name()));
    }

    /** False if another import of the same content was stored first. */
    boolean store(ImportRecord record) {
        append(IMPORT, record.digest(), record);
        return record.equals(imports.get(record.digest()));
    }

    @Override
    public void close() {
        follower.close();
    }

    private void append(String type, String key, Object record) {
        follower.append(List.of(new ProducerRecord<>(
                topic, 0, (type + "/" + key).getBytes(UTF_8), FORMAT.write(new Typed(type, Json.fields(record))))));
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        try {
            Typed stored = FORMAT.read(record.value());
            if (MAPPING.equals(stored.type)) {
                SavedMapping.Edition edition = Json.from(stored.fields, SavedMapping.Edition.class);
                mappings.compute(
                        edition.name(),
                        (name, earlier) -> new SavedMapping(edition, earlier == null ? 1 : earlier.version() + 1));
            } else if (IMPORT.equals(stored.type)) {
                ImportRecord one = Json.from(stored.fields, ImportRecord.class);
                imports.merge(
                        one.digest(),
                        one,
                        (held, later) ->
                                later.attempt() > held.attempt() || later.id().equals(held.id()) ? later : held);
            }
        } catch (BadEventException e) {
            unreadable = topic + " offset " + record.offset() + " cannot be read: " + e.getMessage();
        }
    }
}
