package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Another market's quotation, as it stood just before a trade that was worse. */
public final class AwayQuote {
    private final Scope scope;
    private final @Nullable String takerMember;
    private final Series series;
    private final Side side;
    private final long price;

    private AwayQuote(Trade trade, Series series, Side side, long price) {
        this.scope = trade.scope;
        this.takerMember = trade.takerMember();
        this.series = series;
        this.side = side;
        this.price = price;
    }

    static List<AwayQuote> betterThan(Trade trade) {
        Scope scope = trade.scope;
        List<AwayQuote> quotes = new ArrayList<>(0);
        for (Series series : new Consolidated(scope).quoting(false)) {
            for (Side side : Side.values()) {
                long price = series.quotes().worst(side, scope.time(), scope.time());
                if (price != Prices.NONE && side.eagerness(price) > side.eagerness(Prices.of(trade.price()))) {
                    quotes.add(new AwayQuote(trade, series, side, price));
                }
            }
        }
        return quotes;
    }

    /** The market that showed it. */
    public String market() {
        return series.listing().market();
    }

    /** buy for a bid, sell for an offer. */
    public String side() {
        return side.label();
    }

    /** Its price. */
    public BigDecimal price() {
        return Prices.decimal(price);
    }

    /** The worst price that its market showed on that side within this time, which is at most 10 seconds. */
    public @Nullable BigDecimal worstWithin(Duration within) {
        return Prices.optionalDecimal(series.quotes().worst(side, Consolidated.start(scope, within), scope.time()));
    }

    /** The size that it shows. */
    public BigDecimal shown() {
        Event bbo = series.publishedInstead(scope.world().directory().market(market()));
        return bbo != null
                ? bbo.decimalOr(side == Side.BUY ? Field.BID_QTY : Field.ASK_QTY, scope.roundLot())
                : new Orders(series, series.book().side(side).depthTo(price)).shownQuantity();
    }

    /** What is open of the intermarket sweep orders sent to it within this time by the trading market, an affiliate, the taker's member, or nobody named. */
    public BigDecimal sweptWithin(Duration within) {
        Iterable<BookOrder> open = Stream.concat(
                        series.aside().stream(),
                        new Orders(series, series.book().side(side.opposite()).reachedBy(price)).list().stream())
                .toList();
        return new Orders(series, open)
                .where(order -> order.side() != side
                        && order.reaches(price)
                        && order.ticket().entry().flag(Field.ISO)
                        && order.time() >= scope.time() - within.toNanos()
                        && isRouter(order.ticket().member()))
                .quantity();
    }

    private boolean isRouter(@Nullable String member) {
        return member == null
                || member.equals(scope.marketName())
                || member.equals(takerMember)
                || new Participant(scope, member).isAffiliatedWith(scope.marketName());
    }
}
