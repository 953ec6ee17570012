package floorwatch.console.store;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Conditions that must all hold, with their values. Immutable. */
record Where(List<String> conditions, List<Object> values) {
    static final Where ALL = new Where(List.of("1"), List.of());

    /** Each {@code ?} of the condition takes the value. With no value, it is left out. */
    Where and(String condition, @Nullable Object value) {
        int uses = StringUtils.countMatches(condition, '?');
        return value == null ? this : and(new Where(List.of("(" + condition + ")"), Collections.nCopies(uses, value)));
    }

    Where and(Where more) {
        return new Where(
                Stream.concat(conditions.stream(), more.conditions.stream()).toList(),
                Stream.concat(values.stream(), more.values.stream()).toList());
    }

    String text() {
        return " WHERE " + String.join(" AND ", conditions);
    }
}
