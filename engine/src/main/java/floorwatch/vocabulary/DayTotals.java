package floorwatch.vocabulary;

import floorwatch.history.MemberDay;
import floorwatch.history.MemberDay.Tally;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One member's day in one symbol and market. */
public final class DayTotals {
    private final MemberDay totals;

    private final @Nullable String member;

    DayTotals(@Nullable String member, MemberDay totals) {
        this.member = member;
        this.totals = totals;
    }

    /** The member. */
    public @Nullable String member() {
        return member;
    }

    /** Its orders, cancels, replaces and sides of quotes. */
    public long messages() {
        return totals.count(Tally.MESSAGES);
    }

    /** The quantity in those. */
    public BigDecimal messageQuantity() {
        return totals.quantity(Tally.MESSAGES);
    }

    /** How many of those were replaces. */
    public long replaces() {
        return totals.count(Tally.REPLACES);
    }

    /** The quantity that was open in the orders which they replaced. */
    public BigDecimal replacedQuantity() {
        return totals.quantity(Tally.REPLACES);
    }

    /** What ended with no message of its own: immediate orders that were not wholly filled, and sides of quotes that a new quote or a cancel of both took away. */
    public long impliedCancels() {
        return Math.max(0, totals.count(Tally.IMPLIED));
    }

    /** The quantity that was open in those. */
    public BigDecimal impliedQuantity() {
        return totals.quantity(Tally.IMPLIED).max(BigDecimal.ZERO);
    }

    /** How many of its orders were filled, wholly or in part. */
    public long executedOrders() {
        return Math.min(totals.executedOrders(), trades());
    }

    /** Its fills. */
    public long trades() {
        return totals.count(Tally.TRADES);
    }

    /** The quantity in those. */
    public BigDecimal tradeQuantity() {
        return totals.quantity(Tally.TRADES);
    }
}
