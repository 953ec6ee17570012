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

    /** Its orders, cancels and sides of quotes, with two for each replace. */
    public long messages() {
        return totals.messages();
    }

    /** The quantity in those. */
    public long messageQty() {
        return totals.messageQty();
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
