package floorwatch.market;

import floorwatch.drools.session.RuleHost;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Ticket;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.StandingQuote;
import java.util.List;
import java.util.function.ToLongFunction;

/** Shows each standing improving quote to the rules whenever something happens in its series. */
record QuoteWatch(RuleHost rules) {
    void after(Scope scope, String what) {
        if (!scope.series().improving().isEmpty()) {
            review(scope, what, quote -> Prices.NONE);
        }
    }

    void afterAutoQuote(Scope scope) {
        review(scope, "autoQuote", quote -> scope.series().autoPrice(quote.side()));
    }

    /** For an order that has come to rest without reaching anything. */
    void afterResting(Scope scope, BookOrder order) {
        if (!scope.series().improving().isEmpty() && !order.isConditional()) {
            String what = order.ticket().is(Ticket.IMPROVING_QUOTE) ? Ticket.IMPROVING_QUOTE : Ticket.ORDER;
            review(
                    scope,
                    what,
                    quote -> quote.side() == order.side() && !quote.equals(order) ? order.price() : Prices.NONE);
        }
    }

    private void review(Scope scope, String what, ToLongFunction<BookOrder> newPrice) {
        Series series = scope.series();
        for (BookOrder quote : List.copyOf(series.improving())) {
            if (!series.waiting().contains(quote)) {
                rules.show(scope, new StandingQuote(scope, quote, what, newPrice.applyAsLong(quote)));
            }
        }
        series.improving().removeIf(quote -> quote.open() == 0);
    }
}
