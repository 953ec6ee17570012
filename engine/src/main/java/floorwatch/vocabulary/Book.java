package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One symbol's book in one market. */
public final class Book {
    private final Scope scope;
    private final Series series;

    Book(Scope scope) {
        this.scope = scope;
        this.series = scope.series();
    }

    /** preOpen, open, halted or closed. */
    public String state() {
        return series.state();
    }

    /** The best bid that an order with no condition shows. Where the feed has no full book, the one that the market has published, if any. */
    public @Nullable BigDecimal bestBid() {
        return best(Side.BUY, Field.BID);
    }

    /** The best offer, in the same way. */
    public @Nullable BigDecimal bestAsk() {
        return best(Side.SELL, Field.ASK);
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
        return new Orders(series, orders).where(BookOrder::isQuoted);
    }

    /** The best bid, for buy, or the best offer, for sell. */
    public @Nullable BigDecimal best(String side) {
        return Side.of(side) == Side.BUY ? bestBid() : bestAsk();
    }

    /** The orders resting on a side as far down as its best so many prices that show anything. */
    public Orders top(String side, Object prices) {
        return new Orders(series, series.book().side(Side.of(side)).depth(Arithmetic.roundDown(prices)));
    }

    /** The open orders of a side that a trade at the price would satisfy: market orders that wait, then resting ones. */
    public Orders satisfiedAt(@Nullable String side, BigDecimal price) {
        if (side == null) {
            return new Orders(series, List.of());
        }
        Side own = Side.of(side);
        return new Orders(
                series,
                Stream.concat(series.marketOrders(own), reachedBy(own.opposite().label(), price).list().stream())
                        .toList());
    }

    /** The open order with this id, if there is one. */
    public @Nullable OpenOrder order(@Nullable String id) {
        BookOrder order = id == null ? null : series.book().find(id);
        return order == null ? null : new OpenOrder(order, series);
    }

    /** All the orders resting on a side, in priority order. */
    public Orders resting(String side) {
        return top(side, Long.MAX_VALUE);
    }

    /** The orders resting on a side at a price. */
    public Orders ordersAt(String side, @Nullable BigDecimal price) {
        return new Orders(series, series.book().side(Side.of(side)).at(Prices.of(price)));
    }

    /** The resting orders that someone on the given side would reach at the price, in priority order. */
    public Orders reachedBy(String side, BigDecimal price) {
        Side taker = Side.of(side);
        return new Orders(series, series.book().side(taker.opposite()).depthTo(Prices.within(price, taker)));
    }

    /** A quote that was only sampled holds for its own moment. */
    private @Nullable BigDecimal best(Side side, Field published) {
        Event bbo = series.publishedInstead(scope.market());
        return bbo != null && (!bbo.flag(Field.SAMPLED) || bbo.time() == scope.time())
                ? bbo.optionalDecimal(published)
                : Prices.optionalDecimal(series.book().side(side).best());
    }
}
