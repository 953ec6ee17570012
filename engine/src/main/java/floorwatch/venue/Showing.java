package floorwatch.venue;

import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** The best round-lot bid and offer that one series has shown to other markets, over the last few seconds. */
public final class Showing {
    public static final long KEPT = 10 * Times.SECOND;

    /** What was shown from a moment on. A side that showed nothing is {@link Prices#NONE}. */
    public record Shown(long time, long bid, long ask) {
        public long on(Side side) {
            return side == Side.BUY ? bid : ask;
        }
    }

    private static final Shown NOTHING = new Shown(Long.MIN_VALUE, Prices.NONE, Prices.NONE);

    private final Deque<Shown> changes = new ArrayDeque<>(2);

    /** Notes what the scope's series shows now, if any rule asks. Part of a book is no quotation. */
    public static void record(Scope scope) {
        Parameters parameters = scope.world().parameters();
        if (!scope.hasSeries() || !parameters.readsQuotations()) {
            return;
        }
        Series series = scope.series();
        long lot = parameters.get(ParameterUse.ROUND_LOT, scope) instanceof BigDecimal given ? given.longValue() : 1;
        boolean shown = series.isOpen() && scope.market().fullBook();
        series.showing()
                .add(
                        scope.time(),
                        shown ? best(series, Side.BUY, lot) : Prices.NONE,
                        shown ? best(series, Side.SELL, lot) : Prices.NONE);
    }

    /** Oldest first. */
    public Deque<Shown> changes() {
        return changes;
    }

    /** The worst price shown on a side between two moments; {@link Prices#NONE} if there was none at the second. */
    public long worst(Side side, long from, long to) {
        long worst = Prices.NONE;
        for (Iterator<Shown> newest = changes.descendingIterator(); newest.hasNext(); ) {
            Shown shown = newest.next();
            if (shown.time > to) {
                continue;
            }
            worst = side.opposite().better(worst, shown.on(side));
            if (worst == Prices.NONE || shown.time <= from) {
                break;
            }
        }
        return worst;
    }

    private void add(long time, long bid, long ask) {
        Shown last = changes.isEmpty() ? NOTHING : changes.getLast();
        if (last.bid == bid && last.ask == ask) {
            return;
        }
        changes.add(new Shown(Math.max(time, last.time), bid, ask));
        if (changes.getFirst().time >= time - 2 * KEPT) {
            return;
        }
        Shown standing = changes.removeFirst();
        while (!changes.isEmpty() && changes.getFirst().time < time - KEPT) {
            standing = changes.removeFirst();
        }
        changes.addFirst(standing);
    }

    /** Smaller orders add up to a round lot at the worst of their prices. An order that awaits its fills is not shown. */
    private static long best(Series series, Side side, long lot) {
        Ladder ladder = series.book().side(side);
        if (series.insideAtArrival().isEmpty()) {
            return side.better(ladder.bestFor(lot), series.autoPrice(side));
        }
        long size = 0;
        for (Level level = ladder.top(); level != null; level = ladder.after(level)) {
            size += level.firmQty();
            if (series.couldTrade(level.iterator().next())) {
                for (BookOrder order : level) {
                    size -= !order.isConditional() && series.wasMarketable(order) ? order.open() : 0;
                }
            }
            if (size >= lot) {
                return side.better(level.price(), series.autoPrice(side));
            }
        }
        return series.autoPrice(side);
    }
}
