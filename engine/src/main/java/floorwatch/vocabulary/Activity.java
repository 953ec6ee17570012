package floorwatch.vocabulary;

import floorwatch.event.Durations;
import floorwatch.kernel.Side;
import floorwatch.venue.History;
import floorwatch.venue.Scope;
import floorwatch.venue.Trail;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one member, account or owner has lately done in this symbol and market, the present event included. A missing trader has done nothing. */
public final class Activity {
    private final Scope scope;
    private final Trail.Whose whose;
    private final @Nullable String trader;

    Activity(Scope scope, Trail.Whose whose, @Nullable String trader) {
        this.scope = scope;
        this.whose = whose;
        this.trader = trader;
    }

    /** The orders entered within this time, refused ones too. */
    public Recent orders(Duration within) {
        return recent("order", within);
    }

    /** The cancels of its open orders and quotes within this time. */
    public Recent cancels(Duration within) {
        return recent("cancel", within);
    }

    /** The replaces within this time. */
    public Recent replaces(Duration within) {
        return recent("replace", within);
    }

    /** The sides of quotes entered within this time. */
    public Recent quotes(Duration within) {
        return recent("quote", within);
    }

    /** The fills within this time, as taker or as maker. */
    public Recent trades(Duration within) {
        return recent("trade", within);
    }

    /** How many orders, cancels, replaces and sides of quotes there were within this time. */
    public long messages(Duration within) {
        return orders(within).count()
                + cancels(within).count()
                + replaces(within).count()
                + quotes(within).count();
    }

    private Recent recent(String what, Duration within) {
        Duration retained = History.retained(scope, whose, what);
        if (retained == null || within.compareTo(retained) > 0) {
            throw new IllegalArgumentException("its window of " + Durations.format(within)
                    + " is longer than the parameter " + History.retention(whose, what));
        }
        Map<Side, List<Trail.Mark>> marks = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            Trail trail = trader == null || !scope.hasSeries()
                    ? null
                    : scope.series().trails().get(new Trail.Key(what, whose, trader, side));
            List<Trail.Mark> found = trail == null ? List.of() : trail.since(scope.time() - within.toNanos());
            if (!found.isEmpty()) {
                marks.put(side, found);
            }
        }
        return new Recent(marks, true);
    }
}
