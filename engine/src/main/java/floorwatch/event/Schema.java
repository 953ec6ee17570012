package floorwatch.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of one event type, and the slot in which an event keeps each. */
final class Schema {
    private final List<Field> fields = new ArrayList<>();
    private long required;

    private final Map<String, Field> byLabel = new HashMap<>();
    private final @Nullable Object[] defaults = new Object[Field.values().length];
    private final int[] slots = new int[Field.values().length];

    Schema() {
        Arrays.fill(slots, -1);
    }

    Schema need(Field... more) {
        required |= ((1L << more.length) - 1) << size();
        return may(more);
    }

    Schema may(Field... more) {
        for (Field field : more) {
            if (fields.size() == Long.SIZE) {
                throw new IllegalStateException("an event has only so many bits for its fields");
            }
            slots[index(field)] = fields.size();
            fields.add(field);
            byLabel.put(field.label(), field);
            byLabel.put(field.label().toLowerCase(Locale.ROOT), field);
        }
        return this;
    }

    Schema otherwise(Field field, Object fallback) {
        defaults[index(field)] = fallback;
        return may(field);
    }

    List<Field> fields() {
        return Collections.unmodifiableList(fields);
    }

    int size() {
        return fields.size();
    }

    /** The first required field whose bit is not among these. */
    @Nullable
    Field missingFrom(long given) {
        long missing = required & ~given;
        return missing == 0 ? null : fields.get(Long.numberOfTrailingZeros(missing));
    }

    /** The bit of the field's slot, or 0 when this type does not have it. */
    long bit(Field field) {
        return slot(field) < 0 ? 0 : 1L << slot(field);
    }

    /** The field's slot, or -1 when this type does not have it. */
    int slot(Field field) {
        return slots[index(field)];
    }

    @Nullable
    Object defaultOf(Field field) {
        return defaults[index(field)];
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
