package floorwatch.market;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.reference.InstrumentTerms;
import floorwatch.state.Auction;
import floorwatch.state.Listing;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import java.util.List;
import java.util.Map;

/**
 * Lets go of what no event will end: a feed need not report that an immediate order is over. It is driven by a root's
 * own events, so it does the same whatever shares the partition.
 */
final class Housekeeping {
    private static final long EVERY = 10 * Times.SECOND;

    /** A log that is in use trims itself, so this is only for idle ones. */
    private static final long HISTORY_EVERY = 60 * Times.SECOND;

    private static final long KEEP_ASIDE = 600 * Times.SECOND;
    private static final long KEEP_ENDED_AUCTION = 3_600 * Times.SECOND;
    private static final long KEEP_COMPLEX_ORDER = 86_400 * Times.SECOND;

    private Housekeeping() {}

    static void tidy(Scope scope) {
        Listing listing = scope.listing();
        long now = scope.time();
        if (now - listing.tidied() < EVERY || listing.openMatch() != null) {
            return;
        }
        boolean newMinute = now / HISTORY_EVERY != listing.tidied() / HISTORY_EVERY;
        listing.tidied(now);
        for (Series series : listing.allSeries()) {
            series.auctions()
                    .values()
                    .removeIf(auction -> !auction.isRunning() && now - auction.endsAt() > KEEP_ENDED_AUCTION);
            series.statistics().forgetOld(now);
            if (newMinute) {
                HistoryRecorder.forgetOld(scope, series);
            }
            for (BookOrder order : List.copyOf(series.aside())) {
                if (now - since(series, order) > KEEP_ASIDE) {
                    series.remove(order);
                }
            }
        }
        if (newMinute) {
            scope.root().filledIn().forgetOld();
        }
        for (Event order : List.copyOf(listing.complexOrders().values())) {
            if (now - order.time() > KEEP_COMPLEX_ORDER || isDayOver(scope, order)) {
                String id = order.text(Field.ID);
                listing.complexOrders().remove(id);
                Scope own = new Scope(scope.world(), scope.root(), listing.market(), null, now, order);
                scope.outbox().outcome(own, null, id, "expired", null, null, Map.of());
            }
        }
        listing.dropUnusedSeries(
                series -> series.symbol().equals(scope.symbol())
                        || scope.root().reopening().containsKey(series),
                scope.world().timers());
    }

    private static boolean isDayOver(Scope scope, Event complexOrder) {
        InstrumentTerms terms = scope.in(complexOrder.legs().get(0).symbol()).terms();
        return scope.time() >= scope.market().dayEndAfter(complexOrder.time(), terms);
    }

    /** An auction's orders are kept from its end. */
    private static long since(Series series, BookOrder order) {
        Event entry = order.ticket().entry();
        Auction auction = series.auctions().get(entry.text(entry.has(Field.AUCTION) ? Field.AUCTION : Field.ID));
        return auction == null ? order.time() : Math.max(order.time(), auction.endsAt());
    }
}
