package floorwatch.console.request;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import floorwatch.event.WrittenDates;
import floorwatch.formats.json.Json;
import floorwatch.formats.json.JsonReader;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON object in an answer, read by type. A field that does not fit is a {@link Refusal} that names it. */
public record JsonFields(Map<String, Object> fields) {
    public static JsonFields ofRecord(Object record) {
        return new JsonFields(Json.fields(record));
    }

    public static JsonFields parse(byte @Nullable [] json) {
        try {
            return new JsonFields(JsonReader.object(requireNonNullElse(json, new byte[0])));
        } catch (BadEventException e) {
            throw Refusal.bad(e.reason());
        }
    }

    /** Null when the field is missing or empty. */
    public @Nullable String optional(String name) {
        Object value = fields.get(name);
        if (value != null && !(value instanceof String)) {
            throw Refusal.bad(name + " must be text");
        }
        return value == null || value.toString().isEmpty() ? null : value.toString();
    }

    public String text(String name) {
        String text = optional(name);
        if (text == null) {
            throw Refusal.bad(name + " is missing");
        }
        return text;
    }

    /** With no offset, a time is New York's. */
    public @Nullable Instant time(String name) {
        return WrittenDates.moment(name, optional(name), Refusal::bad);
    }

    public long whole(String name) {
        if (fields.get(name) instanceof Long whole) {
            return whole;
        }
        throw Refusal.bad(name + " must be a whole number");
    }

    /** Empty when the field is missing. */
    public List<String> texts(String name) {
        return list(name, String.class, "text");
    }

    /** Empty when the field is missing. */
    public List<JsonFields> objects(String name) {
        return list(name, Map.class, "objects").stream().map(JsonFields::of).toList();
    }

    /** Has no fields when the field is missing. */
    public JsonFields object(String name) {
        if (fields.getOrDefault(name, Map.of()) instanceof Map<?, ?> inner) {
            return of(inner);
        }
        throw Refusal.bad(name + " must be an object");
    }

    private static JsonFields of(Map<?, ?> map) {
        Fields copy = new Fields();
        map.forEach((name, value) -> copy.with(name.toString(), value));
        return new JsonFields(copy.map());
    }

    private <T> List<T> list(String name, Class<T> type, String wanted) {
        if (fields.getOrDefault(name, List.of()) instanceof List<?> items
                && items.stream().allMatch(type::isInstance)) {
            return items.stream().map(type::cast).toList();
        }
        throw Refusal.bad(name + " must be a list of " + wanted);
    }
}
