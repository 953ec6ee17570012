package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAny;

import floorwatch.event.BadEventException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a row says, by field. An absent field is empty text. */
record RowFields(Map<String, String> map) {
    RowFields() {
        this(new LinkedHashMap<>(32));
    }

    RowFields copy() {
        return new RowFields(new LinkedHashMap<>(map));
    }

    String get(String field) {
        return map.getOrDefault(field, "");
    }

    /** The first of these that it has. */
    String get(String... fields) {
        for (String field : fields) {
            String text = map.get(field);
            if (text != null) {
                return text;
            }
        }
        return "";
    }

    boolean has(String field) {
        return map.containsKey(field);
    }

    boolean has(String... fields) {
        return !get(fields).isEmpty();
    }

    boolean is(String field, String text) {
        return text.equals(map.get(field));
    }

    RowFields set(String field, String text) {
        var unused = text.isEmpty() ? map.remove(field) : map.put(field, text);
        return this;
    }

    void setIfAbsent(String field, String text) {
        if (!text.isEmpty()) {
            map.putIfAbsent(field, text);
        }
    }

    /** Removes it. */
    String take(String field) {
        return requireNonNullElse(map.remove(field), "");
    }

    /** Once its numbers are plain. */
    @Nullable
    BigDecimal number(String... fields) {
        return has(fields) ? new BigDecimal(get(fields)) : null;
    }

    /** Throws {@link BadEventException} if it is absent. */
    BigDecimal needed(String field, String event) {
        if (!has(field)) {
            throw new BadEventException(field + " is missing: every " + event + " needs one");
        }
        return new BigDecimal(get(field));
    }

    /** Whether any of these, however it is written, is a number other than 0. */
    boolean hasAmount(String... fields) {
        return matchesAny(List.of(fields), field -> StringUtils.containsAny(get(field), "123456789"));
    }
}
