package floorwatch.history;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The size of the latest order or side of a quote of each of the last few owners in a series, so that a busy market maker
 * counts once. Sizes are only appended; an owner's earlier ones are weeded out when there are many, or when they are read.
 */
public final class OrderSizes {
    /** The key of a size with no owner. Each of those counts by itself. */
    public static final long NOBODY = 0;

    private static final int KEPT = 64;
    private static final int MOST_UNWEEDED = 4 * KEPT;

    private long[] owners = new long[2];
    private BigDecimal[] quantities = new BigDecimal[2];
    private int count;
    private boolean weeded = true;

    public static long keyOf(@Nullable String owner) {
        return owner == null ? NOBODY : Keys.of(owner);
    }

    public void add(long owner, BigDecimal qty) {
        count -= count > 0 && owner != NOBODY && owners[count - 1] == owner ? 1 : 0;
        if (count == owners.length && weed() > owners.length / 2 && owners.length < MOST_UNWEEDED) {
            owners = Arrays.copyOf(owners, 2 * owners.length);
            quantities = Arrays.copyOf(quantities, owners.length);
        }
        owners[count] = owner;
        quantities[count++] = qty;
        weeded = false;
    }

    /** Each size and its owner's key, oldest first. */
    public void forEach(ObjLongConsumer<BigDecimal> reader) {
        for (int i = 0, end = weed(); i < end; i++) {
            reader.accept(quantities[i], owners[i]);
        }
    }

    /** In ascending order, without one owner's. */
    public BigDecimal[] sortedExcept(@Nullable String owner) {
        long key = keyOf(owner);
        BigDecimal[] sizes = new BigDecimal[weed()];
        int kept = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (key == NOBODY || key != owners[i]) {
                sizes[kept++] = quantities[i];
            }
        }
        Arrays.sort(sizes, 0, kept);
        return Arrays.copyOf(sizes, kept);
    }

    /** Whether the latest names nobody. */
    public boolean isAnonymous() {
        return count > 0 && owners[count - 1] == NOBODY;
    }

    private int weed() {
        if (!weeded) {
            long[] seen = new long[4 * Integer.highestOneBit(Math.min(count, KEPT))];
            int start = count;
            for (int i = count - 1; i >= 0 && count - start < KEPT; i--) {
                if (owners[i] == NOBODY || addIfNew(seen, owners[i])) {
                    owners[--start] = owners[i];
                    quantities[start] = quantities[i];
                }
            }
            count -= start;
            System.arraycopy(owners, start, owners, 0, count);
            System.arraycopy(quantities, start, quantities, 0, count);
            weeded = true;
        }
        return count;
    }

    /** The table is never full, and its length is a power of two. */
    private static boolean addIfNew(long[] table, long key) {
        int place = Long.hashCode(key) & (table.length - 1);
        while (table[place] != NOBODY && table[place] != key) {
            place = (place + 1) & (table.length - 1);
        }
        boolean fresh = table[place] == NOBODY;
        table[place] = key;
        return fresh;
    }
}
