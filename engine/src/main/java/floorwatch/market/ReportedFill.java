package floorwatch.market;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import org.jspecify.annotations.Nullable;

/** An execution with the open orders that it names, where they are known. */
public record ReportedFill(
        Event event,
        Side side,
        long price,
        long qty,
        @Nullable BookOrder taker,
        @Nullable BookOrder maker) {
    private static final Allotment.Reason AS_REPORTED = new Allotment.Reason("reported", null);

    /** The book is the series' own, or a copy of it. */
    public static ReportedFill in(Series series, OrderBook book, Event execution) {
        Side side = sideOf(book, execution);
        String taker = execution.optionalText(Field.TAKER);
        String maker = execution.optionalText(Field.MAKER);
        return new ReportedFill(
                execution,
                side,
                Prices.of(execution.decimal(Field.PRICE)),
                series.steps().of(execution.decimal(Field.QTY)),
                taker == null ? null : book.find(taker, side),
                maker == null ? null : book.find(maker, side.opposite()));
    }

    /** The taker's side: as reported, or else as the orders show it. Where nothing does, it is never looked at. */
    static Side sideOf(OrderBook book, Event execution) {
        if (execution.has(Field.SIDE)) {
            return Side.of(execution.text(Field.SIDE));
        }
        long price = Prices.of(execution.decimal(Field.PRICE));
        BookOrder maker = named(book, execution.optionalText(Field.MAKER), price);
        BookOrder taker = named(book, execution.optionalText(Field.TAKER), price);
        return taker != null && (maker == null || !taker.ticket().is(Ticket.QUOTE))
                ? taker.side()
                : maker != null ? maker.side().opposite() : Side.BUY;
    }

    /** Of a quote's two sides, the one that reaches the price. */
    private static @Nullable BookOrder named(OrderBook book, @Nullable String id, long price) {
        BookOrder order = id == null ? null : book.find(id);
        BookOrder twin = order == null || order.reaches(price)
                ? null
                : book.find(order.id(), order.side().opposite());
        return twin != null ? twin : order;
    }

    /** The field that names an order which is not open, if one does. */
    @Nullable
    Field unknown() {
        if (maker == null && event.has(Field.MAKER)) {
            return Field.MAKER;
        }
        return taker == null && event.has(Field.TAKER) ? Field.TAKER : null;
    }

    /** A fill of a member who has no order. */
    boolean isCrowds() {
        return maker == null && event.has(Field.MAKER_MEMBER) && (taker != null || event.has(Field.SIDE));
    }

    /** The agency order, whichever role the venue gave it. */
    @Nullable
    BookOrder agency() {
        if (taker != null && taker.ticket().is(Ticket.AGENCY)) {
            return taker;
        }
        return maker != null && maker.ticket().is(Ticket.AGENCY) ? maker : null;
    }

    Fill asFill() {
        String member = maker == null || maker.ticket().member() == null
                ? event.optionalText(Field.MAKER_MEMBER)
                : maker.ticket().member();
        return new Fill(taker, maker, member, side, price, qty, AS_REPORTED);
    }

    /** The venue has shown that the orders are alive, and that a stop which takes has been triggered. */
    void revive(Scope scope) {
        Series series = scope.series();
        if (maker != null) {
            series.named(maker);
        }
        if (taker != null) {
            series.named(taker);
            if (series.stops(side).remove(taker)) {
                place(series, taker.arrived(scope.time(), scope.world().nextNumber()), false);
            }
        }
    }

    /** A stop that the venue fills as a maker must have been first in its queue. */
    void apply(Series series) {
        if (taker != null) {
            series.fill(taker, qty, false);
        }
        if (maker != null) {
            if (series.stops(maker.side()).remove(maker)) {
                place(series, maker, true);
            }
            if (maker.isConditional()) {
                series.insideAtArrival().remove(maker);
                maker.mark(BookOrder.Mark.FREED, true);
            }
            series.fill(maker, qty, true);
        }
    }

    private static void place(Series series, BookOrder stop, boolean first) {
        if (!Tickets.canRest(stop)) {
            series.aside().add(stop);
        } else if (!Tickets.isForAuction(stop)) {
            series.book().restAheadOf(stop.ranked(BookOrder.UNRANKED), other -> first);
        }
    }
}
