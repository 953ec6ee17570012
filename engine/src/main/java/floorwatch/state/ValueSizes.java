package floorwatch.state;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Measures the values that rules put in memos and signals. */
public final class ValueSizes {
    private static final int OF_AN_ITEM = 10;

    private ValueSizes() {}

    /** In characters and digits, with some more for each item of a list or a map. */
    public static long of(@Nullable Object value) {
        if (value instanceof String text) {
            return text.length();
        } else if (value instanceof BigDecimal number) {
            return number.precision();
        } else if (value instanceof Map<?, ?> entries) {
            return of(entries.keySet()) + of(entries.values());
        }
        long size = 0;
        if (value instanceof Collection<?> items) {
            for (Object item : items) {
                size += OF_AN_ITEM + of(item);
            }
        }
        return size;
    }
}
