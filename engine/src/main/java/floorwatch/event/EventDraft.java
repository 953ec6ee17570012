package floorwatch.event;

import static java.util.Objects.requireNonNull;

import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects a record's raw fields in any order, then checks them and makes the event. Names match in any case. */
public final class EventDraft {
    private final List<String> names = new ArrayList<>(16);
    private final List<Object> raws = new ArrayList<>(16);
    private @Nullable Map<String, Object> attributes;
    private @Nullable Object type;
    private @Nullable Object time;

    public static EventDraft of(EventType type, OffsetDateTime time) {
        return new EventDraft().put("type", type.label()).put("time", time);
    }

    public static EventDraft of(Map<String, ?> fields) {
        EventDraft draft = new EventDraft();
        fields.forEach(draft::put);
        return draft;
    }

    public EventDraft put(Field field, @Nullable Object raw) {
        return put(field.label(), raw);
    }

    /** A null value is the same as leaving the field out. */
    public EventDraft put(String name, @Nullable Object raw) {
        if (raw == null) {
            return this;
        }
        if (name.equalsIgnoreCase("type")) {
            type = once(type, name, raw);
        } else if (name.equalsIgnoreCase("time")) {
            time = once(time, name, raw);
        } else {
            names.add(name);
            raws.add(raw);
        }
        return this;
    }

    /** Adds an attribute, even if a field has its name. */
    public EventDraft attribute(String name, Object raw) {
        attributes = attributes == null ? new LinkedHashMap<>() : attributes;
        attributes.put(name, requireNonNull(Values.attribute(name, raw)));
        return this;
    }

    /** Throws {@link BadEventException} at the first fault. */
    public Event build() {
        EventType known = knownType();
        if (time == null) {
            throw new BadEventException("time is missing");
        }
        OffsetDateTime stamp = Times.parseOrEpoch("time", time);
        Schema schema = known.schema();
        @Nullable Object[] values = new Object[schema.size()];
        long given = 0;
        Map<String, Object> others = attributes == null ? null : new LinkedHashMap<>(attributes);
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            Object raw = raws.get(i);
            Field field = schema.labelled(name);
            if (field == null) {
                others = others == null ? new LinkedHashMap<>() : others;
                others.put(name, once(others.get(name), name, requireNonNull(Values.attribute(name, raw))));
            } else if (!isLeftBlank(field, raw)) {
                int slot = schema.slot(field);
                values[slot] = once(values[slot], name, field.parse(raw));
                given |= schema.bit(field);
            }
        }
        return Event.checked(
                known,
                Times.nanos(stamp.toInstant()),
                stamp.getOffset(),
                given,
                values,
                others == null ? Map.of() : Collections.unmodifiableMap(others));
    }

    /** Exports write an absent name as empty text. An empty price is no market order, so it is not let through. */
    private static boolean isLeftBlank(Field field, Object raw) {
        return raw instanceof String text && text.isBlank() && field != Field.PRICE;
    }

    private EventType knownType() {
        if (type == null) {
            throw new BadEventException("type is missing");
        }
        EventType known = EventType.labelled(type.toString());
        if (known == null) {
            List<String> labels =
                    Stream.of(EventType.values()).map(EventType::label).toList();
            throw BadEventException.of("type", type, "is not an event type" + Spelling.hint(type.toString(), labels));
        }
        return known;
    }

    private static Object once(@Nullable Object earlier, String name, Object value) {
        if (earlier != null) {
            throw BadEventException.of(name, value, "repeats a field that the record already has");
        }
        return value;
    }
}
