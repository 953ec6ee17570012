package floorwatch.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one event type, and the slot in which an event keeps each. */
final class Schema {
    private final List<Field> fields = new ArrayList<>();
    private final List<Field> required = new ArrayList<>();
    private final Map<String, Field> byLabel = new HashMap<>();
    private final Map<Field, Object> defaults = new EnumMap<>(Field.class);
    private final int[] slots = new int[Field.values().length];

    Schema() {
        Arrays.fill(slots, -1);
    }

    Schema need(Field... more) {
        required.addAll(List.of(more));
        return may(more);
    }

    Schema may(Field... more) {
        for (Field field : more) {
            slots[index(field)] = fields.size();
            fields.add(field);
            byLabel.put(field.label(), field);
            byLabel.put(field.label().toLowerCase(Locale.ROOT), field);
        }
        return this;
    }

    Schema otherwise(Field field, Object fallback) {
        defaults.put(field, fallback);
        return may(field);
    }

    List<Field> fields() {
        return Collections.unmodifiableList(fields);
    }

    int size() {
        return fields.size();
    }

    List<Field> required() {
        return required;
    }

    /** The field's slot, or -1 when this type does not have it. */
    int slot(Field field) {
        return slots[index(field)];
    }

    @Nullable
    Object fallback(Field field) {
        return defaults.get(field);
    }

    @Nullable
    Field labelled(String label) {
        Field exact = byLabel.get(label);
        return exact != null ? exact : byLabel.get(label.strip().toLowerCase(Locale.ROOT));
    }

    @SuppressWarnings("EnumOrdinal") // an index in memory, never stored
    private static int index(Field field) {
        return field.ordinal();
    }
}
