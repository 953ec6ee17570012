package floorwatch.formats.record;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Tells what kind of value a record has, and reads it. The mappings are by topic. Any thread may use it. */
public record ValueReader(
        Map<String, FieldMapping> mappings, @Nullable Registry registry) {
    /** A schema registry's frame: a zero, and the schema's id in four bytes. */
    static final int FRAME = 5;

    /** Throws {@link BadEventException}, or {@link Registry.UnavailableException} when the value may well be good. */
    public Event read(String topic, byte[] value) {
        FieldMapping mapping = mappings.get(topic);
        if (value.length >= FRAME && value[0] == 0) {
            return decoded(unframed(topic, value), mapping);
        }
        if (FixRecords.isFix(value)) {
            return FixRecords.wrap(value);
        }
        if (mapping != null) {
            return decoded(ConnectEnvelope.opened(JsonReader.record(value, 0, value.length)), mapping);
        }
        try {
            return JsonReader.event(value);
        } catch (BadEventException noEvent) {
            return decoded(ConnectEnvelope.opened(envelopeIn(value).orElseThrow(() -> noEvent)), null);
        }
    }

    private static Optional<Map<String, @Nullable Object>> envelopeIn(byte[] value) {
        try {
            return Optional.of(JsonReader.record(value, 0, value.length)).filter(ConnectEnvelope::is);
        } catch (BadEventException noJson) {
            return Optional.empty();
        }
    }

    /** Avro may begin with a brace too, so what is not JSON to its end is left to its schema. */
    private Map<String, @Nullable Object> unframed(String topic, byte[] value) {
        JsonReader.requireWithinLimit(value.length);
        int id = ByteBuffer.wrap(value).getInt(1);
        Map<String, @Nullable Object> json;
        try {
            json = JsonReader.record(value, FRAME, value.length - FRAME);
        } catch (BadEventException noJson) {
            if (registry == null && (value.length == FRAME || value[FRAME] != '{')) {
                throw new BadEventException("the value is framed with the schema id " + id
                        + " and is not JSON; to read Avro, set registry.url");
            }
            Schema schema = registry == null ? null : registry.avroSchema(topic, id);
            if (schema == null) {
                throw noJson;
            }
            return AvroReader.read(id, schema, value, FRAME);
        }
        return ConnectEnvelope.opened(json);
    }

    /** The event is read back from its JSON, so it is held to a record's limits, and its dead letter can be sent again. */
    private static Event decoded(Map<String, @Nullable Object> fields, @Nullable FieldMapping mapping) {
        EventDraft draft = new EventDraft();
        (mapping == null ? fields : mapping.apply(fields)).forEach(draft::put);
        return JsonReader.event(JsonWriter.object(draft.build().fields()));
    }
}
