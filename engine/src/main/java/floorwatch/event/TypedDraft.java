package floorwatch.event;

import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes an event of values that already have their types, for a reader that has found them faster than {@link EventDraft}
 * would. It gives no reasons: whatever it does not take, that draft should be asked about.
 */
public final class TypedDraft {
    private EventType type = EventType.CLOCK;
    private @Nullable Object[] bySlot = {};
    private long given;

    /** Forgets what it has been given, so that one draft serves a whole file. */
    public void begin(EventType ofEvent) {
        type = ofEvent;
        given = 0;
        if (bySlot.length < type.schema().size()) {
            bySlot = new Object[type.schema().size()];
        }
    }

    /** The value as an event holds it. Throws {@link BadEventException}. */
    public static Object typed(Field field, Object raw) {
        return field.parse(raw);
    }

    /** Whether the field can have this value. */
    public static boolean fits(Field field, Object raw) {
        try {
            field.parse(raw);
            return true;
        } catch (BadEventException misfit) {
            return false;
        }
    }

    /** As {@link #typed(Field, Object)}, for a written number: its digits, and how many of them follow the point. */
    public static Object typed(Field field, long digits, int places) {
        return field.parse(digits, places);
    }

    /** Takes what {@link #typed} gave. False if the type has no such field, or has it already. */
    public boolean put(Field field, Object typed) {
        int slot = type.schema().slot(field);
        if (slot < 0 || (given & 1L << slot) != 0) {
            return false;
        }
        bySlot[slot] = typed;
        given |= 1L << slot;
        return true;
    }

    /** Throws {@link BadEventException}. */
    public Event build(long time, ZoneOffset offset) {
        return Event.checked(type, time, offset, given, bySlot, Map.of());
    }
}
