package floorwatch.vocabulary;

import floorwatch.event.Durations;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.Retention;
import floorwatch.history.TraderHistory;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What one member, account or owner has lately done in this symbol and market, the present event included. A missing trader has done nothing. */
public final class Activity {
    private final Scope scope;
    private final Grouping grouping;
    private final @Nullable String trader;

    Activity(Scope scope, Grouping grouping, @Nullable String trader) {
        this.scope = scope;
        this.grouping = grouping;
        this.trader = trader;
    }

    /** The orders entered within this time, refused ones too. */
    public Recent orders(Duration within) {
        return recent(ActionType.ORDER, within);
    }

    /** The cancels of its open orders and quotes within this time. */
    public Recent cancels(Duration within) {
        return recent(ActionType.CANCEL, within);
    }

    /** The replaces within this time. */
    public Recent replaces(Duration within) {
        return recent(ActionType.REPLACE, within);
    }

    /** The sides of quotes entered within this time. */
    public Recent quotes(Duration within) {
        return recent(ActionType.QUOTE, within);
    }

    /** The fills within this time, as taker or as maker. */
    public Recent trades(Duration within) {
        return recent(ActionType.TRADE, within);
    }

    /** How many orders, cancels, replaces and sides of quotes there were within this time. */
    public long messages(Duration within) {
        return history().messagesSince(start(scope, grouping, ActionType.ORDER, within));
    }

    long fills(Duration within) {
        return history().fillsSince(start(scope, grouping, ActionType.TRADE, within));
    }

    private Recent recent(ActionType type, Duration within) {
        long start = start(scope, grouping, type, within);
        TraderHistory history = history();
        return Recent.of(scope, history.since(type, Side.BUY, start), history.since(type, Side.SELL, start));
    }

    private TraderHistory history() {
        return scope.hasSeries() ? scope.series().traders().find(grouping, trader) : TraderHistory.NONE;
    }

    static long start(Scope scope, Grouping grouping, ActionType type, Duration within) {
        Duration retained = Retention.limit(scope.parameters(), scope, grouping, type);
        if (retained == null || within.compareTo(retained) > 0) {
            throw new IllegalArgumentException("its window of " + Durations.format(within)
                    + " is longer than the parameter " + Retention.parameter(grouping, type));
        }
        return scope.time() - within.toNanos();
    }
}
