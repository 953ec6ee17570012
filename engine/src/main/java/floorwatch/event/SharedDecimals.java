package floorwatch.event;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Lets the orders at one price share its decimal. A newcomer takes the place of whatever it collides with. Any thread may call it: its
 * entries are immutable, and a stale view is only a miss.
 */
final class SharedDecimals {
    private static final int BITS = 13;

    private record Entry(long digits, int scale, BigDecimal decimal) {}

    private static final @Nullable Entry[] ENTRIES = new Entry[1 << BITS];

    private SharedDecimals() {}

    static BigDecimal of(long digits, int scale) {
        int place = (int) (((digits * 32 + scale) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
        Entry entry = ENTRIES[place];
        if (entry == null || entry.digits != digits || entry.scale != scale) {
            entry = new Entry(digits, scale, BigDecimal.valueOf(digits, scale));
            ENTRIES[place] = entry;
        }
        return entry.decimal;
    }
}
