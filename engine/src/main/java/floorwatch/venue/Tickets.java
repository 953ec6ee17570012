package floorwatch.venue;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Makes book orders from events, and reads their time in force. */
public final class Tickets {
    private Tickets() {}

    /** For an {@code order}, a {@code response}, an {@code improvingQuote} or a solicitation's agency order. */
    public static BookOrder order(Scope scope, String kind, Side side) {
        Event event = scope.event();
        boolean whole = event.flag(Field.ALL_OR_NONE) || "fok".equals(event.get(Field.TIF));
        return new BookOrder(
                        ticket(scope, kind, side),
                        Prices.of(event.optionalDecimal(Field.PRICE)),
                        event.whole(Field.QTY))
                .needing(whole ? BookOrder.ALL : event.wholeOr(Field.MIN_QTY, 0))
                .ranked(event.wholeOr(Field.RANK, BookOrder.UNRANKED))
                .arrived(scope.time(), scope.world().nextNumber());
    }

    /** One side of a {@code quote}, or null when it does not have that side. */
    public static @Nullable BookOrder quoteSide(Scope scope, Side side) {
        BigDecimal price = scope.event().optionalDecimal(side == Side.BUY ? Field.BID : Field.ASK);
        return price == null
                ? null
                : new BookOrder(
                                ticket(scope, Ticket.QUOTE, side),
                                Prices.of(price),
                                scope.event().whole(side == Side.BUY ? Field.BID_QTY : Field.ASK_QTY))
                        .arrived(scope.time(), scope.world().nextNumber());
    }

    /** The order that a {@code solicitation} sets against its agency order. */
    public static BookOrder solicited(Scope scope, BookOrder agency) {
        Event event = scope.event();
        Ticket ticket = new Ticket(
                event.text(Field.CONTRA_ID),
                Ticket.SOLICITED,
                agency.side().opposite(),
                event.text(Field.CONTRA_MEMBER),
                null,
                event.text(Field.CONTRA_CAPACITY),
                event);
        long price = event.has(Field.CONTRA_PRICE) ? Prices.of(event.decimal(Field.CONTRA_PRICE)) : agency.price();
        return new BookOrder(ticket, price, event.wholeOr(Field.CONTRA_QTY, agency.open()))
                .arrived(scope.time(), scope.world().nextNumber());
    }

    /** The capacity in which the scope's event is entered. */
    public static String capacity(Scope scope) {
        Event event = scope.event();
        return switch (event.type()) {
            case SOLICITATION -> "customer";
            case IMPROVING_QUOTE ->
                event.text(Field.MEMBER).equals(scope.venue().specialist()) ? "specialist" : "marketMaker";
            default ->
                requireNonNullElse(
                        event.optionalText(Field.CAPACITY), scope.market().defaultCapacity());
        };
    }

    public static String tif(BookOrder order) {
        return requireNonNullElse(order.ticket().entry().optionalText(Field.TIF), "day");
    }

    public static boolean isImmediate(BookOrder order) {
        String tif = tif(order);
        return tif.equals("ioc") || tif.equals("fok");
    }

    public static boolean canRest(BookOrder order) {
        return order.price() != Prices.NONE && !isImmediate(order);
    }

    private static Ticket ticket(Scope scope, String kind, Side side) {
        Event event = scope.event();
        return new Ticket(
                event.text(Field.ID),
                kind,
                side,
                event.optionalText(Field.MEMBER),
                event.optionalText(Field.ACCOUNT),
                capacity(scope),
                event);
    }
}
