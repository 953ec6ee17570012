package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An improving quote, after something has happened in its series. It is seen once more after its last unit has gone. */
public final class StandingQuote extends Fact {
    private final BookOrder quote;
    private final String after;
    private final long newPrice;

    /** The new price is the one that has been put on the quote's side, if any has. */
    public StandingQuote(Scope scope, BookOrder quote, String after, long newPrice) {
        super(scope, new Actor.Named(quote.ticket().member(), null));
        this.quote = quote;
        this.after = after;
        this.newPrice = newPrice;
    }

    /** The quote. */
    public OpenOrder quote() {
        return new OpenOrder(quote, scope.series());
    }

    /** What happened: trade, cancel, autoQuote, improvingQuote, or order for one that came to rest without being marketable. */
    public String after() {
        return after;
    }

    /** What is still open of it. */
    public BigDecimal openQuantity() {
        return scope.quantity(quote.open());
    }

    /** What it has received in all. */
    public BigDecimal filledQuantity() {
        return scope.quantity(quote.filled());
    }

    /** How long it has stood. */
    public Duration age() {
        return Duration.ofNanos(scope.time() - quote.time());
    }

    /** By how much the new quote or order betters it; negative when that is worse, null when it is on the other side. */
    public @Nullable BigDecimal betteredBy() {
        return Arithmetic.improvement(quote.side(), Prices.optionalDecimal(newPrice), Prices.decimal(quote.price()));
    }

    /** In observe mode, the orders that reached it after it arrived and are still open. */
    public Orders presented() {
        Series series = scope.series();
        long size = series.steps().covering(quote.ticket().entry().decimal(Field.QTY)) - quote.filled();
        List<BookOrder> orders =
                new ArrayList<>(series.book().side(quote.side().opposite()).reachedBy(quote.price()));
        orders.addAll(series.aside());
        return new Orders(series, orders)
                .where(order -> order.side() != quote.side()
                        && order.reaches(quote.price())
                        && order.arrival() > quote.arrival()
                        && order.minimum() <= size
                        && !series.owed().containsKey(order)
                        && !series.isDormant(order));
    }

    /** Takes the quote down with the outcome priorityEnded and this reason. The first rule holds. */
    public void endPriority(String reason) {
        String rule = rule();
        Series series = scope.series();
        scope.outbox().hold(() -> {
            if (series.improving().remove(quote)) {
                scope.outbox().outcome(scope, rule, quote, "priorityEnded", Map.of("reason", reason));
                series.remove(quote);
            }
        });
    }

    @Override
    String reference() {
        return quote.id();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(quote())
                .cite(scope.event())
                .word("id", quote.id())
                .word("side", quote.side().label())
                .word("price", Prices.decimal(quote.price()));
    }
}
