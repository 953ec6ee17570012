package floorwatch.provision;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that have one value everywhere and always, which most do. A rule names one by quoted text, which Java interns,
 * so it is found by identity. Immutable.
 */
final class Constants {
    private static final int PLACES_FOR_EACH = 16;

    private final @Nullable Object[] pairs;

    Constants(Map<String, Object> values) {
        pairs = new Object[2 * Integer.highestOneBit(PLACES_FOR_EACH * (values.size() + 1))];
        values.forEach((key, value) -> {
            int place = place(key.intern());
            pairs[place] = key.intern();
            pairs[place + 1] = value;
        });
    }

    /** Null if it is not known here. */
    @Nullable
    Object get(String key) {
        return pairs[place(key) + 1];
    }

    /** Where the key stands, or else where it would. */
    @SuppressWarnings("ReferenceEquality")
    private int place(String key) {
        int place = (key.hashCode() << 1) & (pairs.length - 1);
        while (pairs[place] != key && pairs[place] != null) {
            place = (place + 2) & (pairs.length - 1);
        }
        return place;
    }
}
