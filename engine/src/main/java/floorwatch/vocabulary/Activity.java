package floorwatch.vocabulary;

import floorwatch.event.Durations;
import floorwatch.kernel.Side;
import floorwatch.venue.Act;
import floorwatch.venue.Doings;
import floorwatch.venue.History;
import floorwatch.venue.Scope;
import floorwatch.venue.Whose;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What one member, account or owner has lately done in this symbol and market, the present event included. A missing trader has done nothing. */
public final class Activity {
    private final Scope scope;
    private final Whose whose;
    private final @Nullable String trader;

    Activity(Scope scope, Whose whose, @Nullable String trader) {
        this.scope = scope;
        this.whose = whose;
        this.trader = trader;
    }

    /** The orders entered within this time, refused ones too. */
    public Recent orders(Duration within) {
        return recent(Act.ORDER, within);
    }

    /** The cancels of its open orders and quotes within this time. */
    public Recent cancels(Duration within) {
        return recent(Act.CANCEL, within);
    }

    /** The replaces within this time. */
    public Recent replaces(Duration within) {
        return recent(Act.REPLACE, within);
    }

    /** The sides of quotes entered within this time. */
    public Recent quotes(Duration within) {
        return recent(Act.QUOTE, within);
    }

    /** The fills within this time, as taker or as maker. */
    public Recent trades(Duration within) {
        return recent(Act.TRADE, within);
    }

    /** How many orders, cancels, replaces and sides of quotes there were within this time. */
    public long messages(Duration within) {
        return doings().messagesSince(start(Act.ORDER, within));
    }

    private Recent recent(Act act, Duration within) {
        long start = start(act, within);
        Doings doings = doings();
        return Recent.of(doings.since(act, Side.BUY, start), doings.since(act, Side.SELL, start));
    }

    private Doings doings() {
        return scope.hasSeries() ? scope.series().trails().find(whose, trader) : Doings.NONE;
    }

    private long start(Act act, Duration within) {
        Duration retained = History.retained(scope, whose, act);
        if (retained == null || within.compareTo(retained) > 0) {
            throw new IllegalArgumentException("its window of " + Durations.format(within)
                    + " is longer than the parameter " + History.retention(whose, act));
        }
        return scope.time() - within.toNanos();
    }
}
