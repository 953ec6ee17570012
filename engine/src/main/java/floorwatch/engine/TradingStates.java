package floorwatch.engine;

import floorwatch.drools.RuleHost;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.venue.Scope;
import floorwatch.venue.Series;
import floorwatch.venue.Tickets;
import floorwatch.vocabulary.TradingState;
import java.util.Map;

/** A series opening, halting and closing. */
final class TradingStates {
    private final RuleHost rules;
    private final OrderFlow orders;
    private final AuctionFlow auctions;

    TradingStates(RuleHost rules, OrderFlow orders, AuctionFlow auctions) {
        this.rules = rules;
        this.orders = orders;
        this.auctions = auctions;
    }

    void change(Scope scope) {
        rules.show(scope, new TradingState(scope));
        String state = scope.event().text(Field.STATE);
        if (state.equals(Series.OPEN)) {
            open(scope);
            return;
        }
        Series series = scope.series();
        if (series.isOpen()) {
            series.pause().span(scope.world().lastNumber(), scope.world().lastNumber());
        }
        series.state(state);
        auctions.interruptAll(scope, state);
        if (state.equals("closed")) {
            endDay(scope);
        }
    }

    /** Opens the series and takes the orders that waited, in arrival order. */
    void open(Scope scope) {
        Series series = scope.series();
        if (series.isOpen()) {
            return;
        }
        series.state(Series.OPEN);
        series.pause().span(series.pause().began(), scope.world().lastNumber());
        while (!series.waiting().isEmpty()) {
            BookOrder order = series.waiting().iterator().next();
            series.waiting().remove(order);
            orders.admit(scope, order);
        }
    }

    private static void endDay(Scope scope) {
        Series series = scope.series();
        for (BookOrder order : series.book().all()) {
            if (series.aside().contains(order)) {
                series.remove(order);
            } else if (!Tickets.tif(order).equals("gtc")) {
                Entries.end(scope, null, order, "expired", Map.of());
            }
        }
        series.improving().clear();
        series.quoteIds().clear();
        series.auctions().clear();
    }
}
