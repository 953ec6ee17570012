package floorwatch.vocabulary;

import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.venue.Series;
import floorwatch.venue.Tickets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One symbol's book in one market. */
public final class Book {
    private final Series series;

    Book(Series series) {
        this.series = series;
    }

    /** preOpen, open, halted or closed. */
    public String state() {
        return series.state();
    }

    /** The best bid of the orders that have no condition. */
    public @Nullable BigDecimal bestBid() {
        return Prices.optionalDecimal(series.book().side(Side.BUY).best());
    }

    /** The best offer of the orders that have no condition. */
    public @Nullable BigDecimal bestAsk() {
        return Prices.optionalDecimal(series.book().side(Side.SELL).best());
    }

    /** Half way between the best bid and the best offer; null unless there are both. */
    public @Nullable BigDecimal midpoint() {
        BigDecimal bid = bestBid();
        BigDecimal ask = bestAsk();
        return bid == null || ask == null ? null : Arithmetic.ratio(bid.add(ask), 2L);
    }

    /** The best offer less the best bid; null unless there are both. */
    public @Nullable BigDecimal spread() {
        return Arithmetic.improvement(Side.BUY, bestAsk(), bestBid());
    }

    /** The automatic quote's bid. */
    public @Nullable BigDecimal autoBid() {
        return Prices.optionalDecimal(series.autoPrice(Side.BUY));
    }

    /** The automatic quote's offer. */
    public @Nullable BigDecimal autoAsk() {
        return Prices.optionalDecimal(series.autoPrice(Side.SELL));
    }

    /** The orders that make the best bid and the best offer. */
    public Orders atBbo() {
        List<BookOrder> orders = new ArrayList<>();
        for (Side side : Side.values()) {
            Ladder ladder = series.book().side(side);
            ladder.at(ladder.best()).forEach(orders::add);
        }
        return new Orders(series, orders).where(order -> !order.isConditional());
    }

    /** The best bid, for buy, or the best offer, for sell. */
    public @Nullable BigDecimal best(String side) {
        return Side.of(side) == Side.BUY ? bestBid() : bestAsk();
    }

    /** The orders resting on a side at its best so many prices. */
    public Orders top(String side, Object prices) {
        return new Orders(series, series.book().side(Side.of(side)).depth(Arithmetic.roundDown(prices)));
    }

    /** The open orders of a side that a trade at the price would satisfy: market orders that wait, then resting ones. */
    public Orders satisfiedAt(String side, BigDecimal price) {
        Side own = Side.of(side);
        Stream<BookOrder> unpriced = series.aside().stream()
                .filter(order -> order.side() == own && order.price() == Prices.NONE && !Tickets.isImmediate(order));
        return new Orders(
                series,
                Stream.concat(unpriced, reachedBy(own.opposite().label(), price).list().stream())
                        .toList());
    }

    /** The orders resting on a side at a price. */
    public Orders ordersAt(String side, @Nullable BigDecimal price) {
        return new Orders(series, series.book().side(Side.of(side)).at(Prices.of(price)));
    }

    /** The resting orders that someone on the given side would reach at the price, in priority order. */
    public Orders reachedBy(String side, BigDecimal price) {
        Side taker = Side.of(side);
        return new Orders(series, series.book().side(taker.opposite()).reachedBy(Prices.within(price, taker)));
    }
}
