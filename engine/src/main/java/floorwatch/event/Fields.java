package floorwatch.event;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a record's fields in order, leaving out those that have no value. */
public final class Fields {
    private final Map<String, Object> map;

    public Fields() {
        map = new LinkedHashMap<>();
    }

    /** With room for so many. */
    public Fields(int expected) {
        map = new LinkedHashMap<>(2 * expected);
    }

    public Fields with(String name, @Nullable Object value) {
        if (value != null) {
            map.put(name, value);
        }
        return this;
    }

    /** A field that is true, or else absent. */
    public Fields flag(String name, boolean holds) {
        return with(name, holds ? true : null);
    }

    public Map<String, Object> map() {
        return map;
    }
}
