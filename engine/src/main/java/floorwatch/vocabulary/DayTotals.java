package floorwatch.vocabulary;

import floorwatch.venue.Traffic;
import org.jspecify.annotations.Nullable;

/** One member's day in one symbol and market. */
public final class DayTotals {
    private final Traffic.Totals totals;

    private final @Nullable String member;

    DayTotals(@Nullable String member, Traffic.Totals totals) {
        this.member = member;
        this.totals = totals;
    }

    /** The member. */
    public @Nullable String member() {
        return member;
    }

    /** Its orders, cancels, replaces and sides of quotes. */
    public long messages() {
        return totals.messages();
    }

    /** The quantity in those. */
    public long messageQty() {
        return totals.messageQty();
    }

    /** How many of those were replaces. */
    public long replaces() {
        return totals.replaces();
    }

    /** The quantity that was open in the orders which they replaced. */
    public long replacedQty() {
        return totals.replacedQty();
    }

    /** Its fills. */
    public long trades() {
        return totals.trades();
    }

    /** The quantity in those. */
    public long tradeQty() {
        return totals.tradeQty();
    }
}
