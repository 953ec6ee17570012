package floorwatch.engine;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.venue.Fill;
import floorwatch.venue.Series;
import org.jspecify.annotations.Nullable;

/** An execution with the open orders that it names, where they are known. */
record Reported(
        Event event,
        Side side,
        long price,
        long qty,
        @Nullable BookOrder taker,
        @Nullable BookOrder maker) {
    private static final Allotment.Reason AS_REPORTED = new Allotment.Reason("reported", null);

    static Reported in(Series series, Event execution) {
        Side side = Side.of(execution.text(Field.SIDE));
        String taker = execution.optionalText(Field.TAKER);
        String maker = execution.optionalText(Field.MAKER);
        return new Reported(
                execution,
                side,
                Prices.of(execution.decimal(Field.PRICE)),
                execution.whole(Field.QTY),
                taker == null ? null : series.book().find(taker, side),
                maker == null ? null : series.book().find(maker, side.opposite()));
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
        return maker == null && event.has(Field.MAKER_MEMBER);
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

    void apply(Series series) {
        if (taker != null) {
            series.fill(taker, qty);
        }
        if (maker != null) {
            if (maker.isConditional()) {
                series.insideAtArrival().remove(maker);
                series.freed().add(maker);
            }
            series.fill(maker, qty);
        }
    }
}
