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

    /** What most members have none of in most series. */
    private static final class Rest {
        final long[] counts = new long[Tally.values().length];
        final BigDecimal[] quantities =
                Collections.nCopies(counts.length, BigDecimal.ZERO).toArray(BigDecimal[]::new);
        long executedOrders;

        /** Any of the day's fills may yet be busted. Keeping a key in place of its id makes that cheap. */
        long[] fillKeys = {};

        BigDecimal[] fillQuantities = {};
        int fills;
    }

    private static final Rest NO_REST = new Rest();
    private static final int MOST_WHOLE_DIGITS = 15;

    /** The two common tallies, as far as their quantities are whole, so that a message leaves no new object behind. */
    private long messages;

    private long messageQty;
    private long implied;
    private long impliedQty;
    private Rest rest = NO_REST;

    public long count(Tally tally) {
        return rest.counts[tally.ordinal()]
                + (tally == Tally.MESSAGES ? messages : tally == Tally.IMPLIED ? implied : 0);
    }

    public BigDecimal quantity(Tally tally) {
        long whole = tally == Tally.MESSAGES ? messageQty : tally == Tally.IMPLIED ? impliedQty : 0;
        return Values.tidy(rest.quantities[tally.ordinal()].add(BigDecimal.valueOf(whole)));
    }

    public void add(Tally tally, long more, BigDecimal qty) {
        boolean fits = qty.scale() == 0
                && qty.precision() <= MOST_WHOLE_DIGITS
                && Math.max(Math.abs(messageQty), Math.abs(impliedQty)) < Long.MAX_VALUE / 2;
        if (fits && tally == Tally.MESSAGES) {
            messages += more;
            messageQty += qty.longValue();
        } else if (fits && tally == Tally.IMPLIED) {
            implied += more;
            impliedQty += qty.longValue();
        } else if (more != 0 || qty.signum() != 0) {
            own().counts[tally.ordinal()] += more;
            rest.quantities[tally.ordinal()] = rest.quantities[tally.ordinal()].add(qty);
        }
    }

    /** How many orders have had a fill, even one that was later busted. */
    public long executedOrders() {
        return rest.executedOrders;
    }

    public void executed(long more) {
        if (more != 0) {
            own().executedOrders += more;
        }
    }

    /** The fills that can be amended, oldest first: each one's quantity and key. */
    public void forEachFill(ObjLongConsumer<BigDecimal> reader) {
        for (int i = 0; i < rest.fills; i++) {
            reader.accept(rest.fillQuantities[i], rest.fillKeys[i]);
        }
    }

    /** Lets a fill that has been counted be amended. */
    public void keepFill(BigDecimal qty, long key) {
        Rest own = own();
        if (own.fills == own.fillKeys.length) {
            own.fillKeys = Arrays.copyOf(own.fillKeys, 2 + own.fills + own.fills / 2);
            own.fillQuantities = Arrays.copyOf(own.fillQuantities, own.fillKeys.length);
        }
        own.fillKeys[own.fills] = key;
        own.fillQuantities[own.fills++] = qty;
    }

    public void fill(String trade, BigDecimal qty) {
        add(Tally.TRADES, 1, qty);
        keepFill(qty, Keys.of(trade));
    }

    /** Gives the trade's fills a new quantity. With 0 they leave the count for good. */
    public void amend(String trade, BigDecimal qty) {
        long key = Keys.of(trade);
        for (int i = 0; i < rest.fills; i++) {
            if (rest.fillKeys[i] == key && rest.fillQuantities[i].signum() > 0) {
                add(Tally.TRADES, qty.signum() == 0 ? -1 : 0, qty.subtract(rest.fillQuantities[i]));
                rest.fillQuantities[i] = qty;
            }
        }
    }

    void restate(Restatement change) {
        for (Tally tally : Tally.values()) {
            add(tally, 0, change.quantity(quantity(tally)).subtract(quantity(tally)));
        }
        for (int i = 0; i < rest.fills; i++) {
            rest.fillQuantities[i] = change.quantity(rest.fillQuantities[i]);
        }
    }

    @SuppressWarnings("ReferenceEquality") // that one is shared
    private Rest own() {
        rest = rest == NO_REST ? new Rest() : rest;
        return rest;
    }
}
