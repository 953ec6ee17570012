package floorwatch.history;

import floorwatch.event.Values;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ObjLongConsumer;

/** A member's messages and fills in one series on one day. */
@SuppressWarnings("EnumOrdinal") // an index in memory, never stored
public final class MemberDay {
    /** What is counted, each with the quantity in it. */
    public enum Tally {
        MESSAGES,
        /** The quantity is what was open in the orders that were replaced. */
        REPLACES,
        TRADES,
        /** What ended with no message of its own: the rest of an immediate order, and a quote's side that another took the place of. */
        IMPLIED
    }

    private static final int TALLIES = Tally.values().length;
    private static final int MOST_WHOLE_DIGITS = 15;
    private static final long[] NO_KEYS = {};
    private static final BigDecimal[] NO_QUANTITIES = {};

    /** Each tally's count and then the sum of its whole quantities, so that a message leaves no new object behind. */
    private final long[] sums = new long[2 * TALLIES];

    /** Each tally's other quantities. Few members have any. */
    private BigDecimal[] rest = NO_QUANTITIES;

    private long executedOrders;

    /** Any of the day's fills may yet be busted. Keeping a key in place of its id makes that cheap. */
    private long[] fillKeys = NO_KEYS;

    private BigDecimal[] fillQuantities = NO_QUANTITIES;
    private int fills;

    public long count(Tally tally) {
        return sums[2 * tally.ordinal()];
    }

    public BigDecimal quantity(Tally tally) {
        BigDecimal whole = BigDecimal.valueOf(sums[2 * tally.ordinal() + 1]);
        return rest.length == 0 ? whole : Values.tidy(whole.add(rest[tally.ordinal()]));
    }

    public void add(Tally tally, long more, BigDecimal qty) {
        int at = 2 * tally.ordinal();
        sums[at] += more;
        if (qty.scale() == 0 && qty.precision() <= MOST_WHOLE_DIGITS && Math.abs(sums[at + 1]) < Long.MAX_VALUE / 2) {
            sums[at + 1] += qty.longValue();
        } else {
            rest = rest.length > 0
                    ? rest
                    : Collections.nCopies(TALLIES, BigDecimal.ZERO).toArray(NO_QUANTITIES);
            rest[tally.ordinal()] = rest[tally.ordinal()].add(qty);
        }
    }

    /** How many orders have had a fill, even one that was later busted. */
    public long executedOrders() {
        return executedOrders;
    }

    public void executed(long more) {
        executedOrders += more;
    }

    /** The fills that can be amended, oldest first: each one's quantity and key. */
    public void forEachFill(ObjLongConsumer<BigDecimal> reader) {
        for (int i = 0; i < fills; i++) {
            reader.accept(fillQuantities[i], fillKeys[i]);
        }
    }

    /** Lets a fill that has been counted be amended. */
    public void keepFill(BigDecimal qty, long key) {
        if (fills == fillKeys.length) {
            fillKeys = Arrays.copyOf(fillKeys, 2 + fills + fills / 2);
            fillQuantities = Arrays.copyOf(fillQuantities, fillKeys.length);
        }
        fillKeys[fills] = key;
        fillQuantities[fills++] = qty;
    }

    public void fill(String trade, BigDecimal qty) {
        add(Tally.TRADES, 1, qty);
        keepFill(qty, Keys.of(trade));
    }

    /** Gives the trade's fills a new quantity. With 0 they leave the count for good. */
    public void amend(String trade, BigDecimal qty) {
        long key = Keys.of(trade);
        for (int i = 0; i < fills; i++) {
            if (fillKeys[i] == key && fillQuantities[i].signum() > 0) {
                add(Tally.TRADES, qty.signum() == 0 ? -1 : 0, qty.subtract(fillQuantities[i]));
                fillQuantities[i] = qty;
            }
        }
    }

    void restate(Restatement change) {
        for (Tally tally : Tally.values()) {
            add(tally, 0, change.quantity(quantity(tally)).subtract(quantity(tally)));
        }
        for (int i = 0; i < fills; i++) {
            fillQuantities[i] = change.quantity(fillQuantities[i]);
        }
    }
}
