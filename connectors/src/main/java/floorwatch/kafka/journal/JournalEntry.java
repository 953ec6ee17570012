package floorwatch.kafka.journal;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.events.StoredEvents;
import floorwatch.provision.RuleBundle;
import floorwatch.state.Era;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * One step of the journal. A {@link JournalRecord} holds one, or several events. Its value is one JSON object, and its {@link JournalHeader} says of what.
 */
public sealed interface JournalEntry {

    /** An input event, or a tick of the sequencer's clock. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record OfEvent(Event event, byte[] json, String origin, long sentMillis) implements JournalEntry {
        public boolean isTick() {
            return event.type() == EventType.CLOCK && origin.equals(JournalHeader.TICK);
        }
    }

    /** What cannot be read, and becomes a dead letter. The origin is empty unless it came from an input topic. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record OfFault(String reason, byte[] raw, String origin) implements JournalEntry {}

    /** Word to the first partition that an event's market is alive. The event itself is an entry of its own. */
    record OfPulse(Event event) implements JournalEntry {}

    /** The input has paused, with no ticks to move time on. */
    record OfPause() implements JournalEntry {}

    /** The journal as a whole has reached this time, whatever has come to this partition. */
    record OfReach(long time) implements JournalEntry {}

    /** The rules that hold from here on, or that run beside those as a shadow, and the release whose sequencer writes from here on. */
    record OfRules(RuleBundle bundle, boolean shadow, long release) implements JournalEntry {}

    static ProducerRecord<byte[], byte[]> ofEvent(
            TopicPartition to, @Nullable String root, byte[] json, String origin, long sentMillis) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(to.topic(), to.partition(), Publisher.key(root), json);
        JournalHeader.addEvent(record.headers(), origin, sentMillis);
        return record;
    }

    static ProducerRecord<byte[], byte[]> ofPulse(TopicPartition to, Event event) {
        return record(
                to,
                JsonWriter.object(new Fields()
                        .with("type", "pulse")
                        .with("time", Times.format(event.stamp()))
                        .with("event", event.fields())
                        .map()),
                JournalHeader.Kind.PULSE);
    }

    /** A pause, or the time that has been reached. */
    static ProducerRecord<byte[], byte[]> ofTime(TopicPartition to, JournalHeader.Kind kind, long time) {
        return record(
                to,
                JsonWriter.object(new Fields()
                        .with("type", kind.name().toLowerCase(Locale.ROOT))
                        .with("time", Times.format(Times.at(time, ZoneOffset.UTC)))
                        .map()),
                kind);
    }

    static ProducerRecord<byte[], byte[]> ofRules(TopicPartition to, RuleChange change) {
        Fields fields = new Fields().with("type", "rules").with("release", Era.RELEASE);
        Json.fields(change.summary()).forEach(fields::with);
        change.bundle().fields().forEach(fields::with);
        return record(to, JsonWriter.object(fields.map()), JournalHeader.Kind.RULES);
    }

    /** Throws {@link CannotStartException} for an entry of a later format, and {@link BadEventException} for no entry. */
    static List<JournalEntry> read(Headers headers, byte @Nullable [] value) {
        JournalHeader header = new JournalHeader(headers);
        JournalHeader.Kind kind = header.kind();
        if (value == null || kind == JournalHeader.Kind.NONE) {
            throw new BadEventException("the record is no journal entry: only the sequencer may write to the journal");
        }
        return switch (kind) {
            case EVENT -> List.of(header.event(value, header.origin(), header.sentMillis()));
            case EVENTS -> EventBatch.read(headers, header, value);
            case PULSE -> List.of(pulse(JsonReader.object(value)));
            case PAUSE -> List.of(new OfPause());
            case REACH ->
                List.of(new OfReach(Times.nanos(Times.parse(
                                "time", String.valueOf(JsonReader.object(value).get("time")))
                        .toInstant())));
            case RULES -> List.of(rules(JsonReader.object(value)));
            default ->
                throw new CannotStartException("the journal holds an entry of format \"" + header
                        + "\", which a later Floorwatch wrote; upgrade this instance");
        };
    }

    private static OfPulse pulse(Map<String, Object> entry) {
        Map<String, Object> event = new LinkedHashMap<>();
        if (entry.get("event") instanceof Map<?, ?> fields) {
            fields.forEach((name, field) -> event.put(name.toString(), field));
        }
        return new OfPulse(StoredEvents.of(event));
    }

    private static OfRules rules(Map<String, Object> entry) {
        long release = entry.get("release") instanceof Long number ? number : Era.FIRST_RELEASE;
        if (release > Era.RELEASE) {
            throw new CannotStartException(
                    "the journal goes on with entries that a later Floorwatch wrote; upgrade this instance");
        }
        return new OfRules(RuleBundle.of(entry), RuleChange.SHADOW.equals(entry.get("action")), release);
    }

    private static ProducerRecord<byte[], byte[]> record(TopicPartition to, byte[] value, JournalHeader.Kind kind) {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(to.topic(), to.partition(), null, value);
        JournalHeader.add(record.headers(), kind);
        return record;
    }
}
