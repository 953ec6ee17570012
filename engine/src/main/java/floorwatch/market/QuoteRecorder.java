package floorwatch.market;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Level;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.provision.Parameters;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;

/** Works out the round-lot bid and offer that a series shows to other markets. */
final class QuoteRecorder {
    private QuoteRecorder() {}

    /** Notes what the scope's series shows now, if any rule asks. Part of a book is no quotation, and nor is a sampled one. */
    static void record(Scope scope) {
        Parameters parameters = scope.parameters();
        if (!scope.hasSeries() || !parameters.readsQuotations()) {
            return;
        }
        Series series = scope.series();
        BigDecimal roundLot = scope.roundLot();
        Event bbo = series.publishedInstead(scope.market());
        if (!series.isOpen() || (bbo == null ? !scope.market().fullBook() : bbo.flag(Field.SAMPLED))) {
            series.quotes().add(scope.time(), Prices.NONE, Prices.NONE);
        } else if (bbo != null) {
            series.quotes()
                    .add(
                            scope.time(),
                            published(bbo, Field.BID, Field.BID_QTY, roundLot),
                            published(bbo, Field.ASK, Field.ASK_QTY, roundLot));
        } else {
            long lot = Math.max(1, series.steps().covering(roundLot));
            series.quotes().add(scope.time(), best(series, Side.BUY, lot), best(series, Side.SELL, lot));
        }
    }

    private static long published(Event bbo, Field price, Field size, BigDecimal roundLot) {
        return bbo.decimalOr(size, roundLot).compareTo(roundLot) >= 0
                ? Prices.of(bbo.optionalDecimal(price))
                : Prices.NONE;
    }

    /** Smaller orders add up to a round lot at the worst of their prices. */
    private static long best(Series series, Side side, long lot) {
        return side.better(
                series.book().side(side).bestFor(lot, level -> quoted(series, level)), series.autoPrice(side));
    }

    /** An order that awaits its fills is not shown. */
    private static long quoted(Series series, Level level) {
        long size = level.quotedQty();
        if (!series.insideAtArrival().isEmpty()
                && series.couldTrade(level.iterator().next())) {
            for (BookOrder order : level) {
                size -= !order.isConditional() && series.wasMarketable(order) ? order.shown() : 0;
            }
        }
        return size;
    }
}
