package floorwatch.state;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes book orders from events, and reads their time in force. */
public final class Tickets {
    private Tickets() {}

    /** For an {@code order}, a {@code response}, an {@code improvingQuote} or a solicitation's agency order. */
    public static BookOrder order(Scope scope, String kind, Side side) {
        Event event = scope.event();
        boolean whole = event.flag(Field.ALL_OR_NONE) || "fok".equals(event.get(Field.TIF));
        return new BookOrder(
                        ticket(scope, kind),
                        side,
                        Prices.of(event.optionalDecimal(Field.PRICE)),
                        scope.steps(Field.QTY, 0))
                .needing(whole ? BookOrder.ALL : scope.steps(Field.MIN_QTY, 0))
                .showing(peak(scope, BookOrder.ALL))
                .ranked(event.wholeOr(Field.RANK, BookOrder.UNRANKED))
                .arrived(scope.time(), scope.world().nextNumber());
    }

    /** The sides that a {@code quote} has, the bid first. */
    public static List<BookOrder> quoteSides(Scope scope) {
        Ticket ticket = ticket(scope, Ticket.QUOTE);
        List<BookOrder> sides = new ArrayList<>(2);
        for (Side side : Side.values()) {
            if (scope.event().get(side == Side.BUY ? Field.BID : Field.ASK) instanceof BigDecimal price) {
                long qty = scope.steps(side == Side.BUY ? Field.BID_QTY : Field.ASK_QTY, 0);
                sides.add(new BookOrder(ticket, side, Prices.of(price), qty)
                        .arrived(scope.time(), scope.world().nextNumber()));
            }
        }
        return sides;
    }

    /** The order that a {@code solicitation} sets against its agency order. */
    public static BookOrder solicited(Scope scope, BookOrder agency) {
        Event event = scope.event();
        Ticket ticket = new Ticket(
                event.text(Field.CONTRA_ID),
                Ticket.SOLICITED,
                event.text(Field.CONTRA_MEMBER),
                null,
                event.text(Field.CONTRA_CAPACITY),
                event);
        long price = event.has(Field.CONTRA_PRICE) ? Prices.of(event.decimal(Field.CONTRA_PRICE)) : agency.price();
        return new BookOrder(ticket, agency.side().opposite(), price, scope.steps(Field.CONTRA_QTY, agency.open()))
                .arrived(scope.time(), scope.world().nextNumber());
    }

    /** The capacity in which the scope's event is entered. */
    public static String capacity(Scope scope) {
        Event event = scope.event();
        return switch (event.type()) {
            case SOLICITATION -> "customer";
            case IMPROVING_QUOTE ->
                event.text(Field.MEMBER).equals(scope.listing().specialist()) ? "specialist" : "marketMaker";
            default ->
                requireNonNullElse(
                        event.optionalText(Field.CAPACITY), scope.market().defaultCapacity());
        };
    }

    /** Whether an entry gives its capacity, or its market's declaration does. If neither does, that is counted. */
    public static boolean isCapacityShown(Scope scope, Event entry) {
        Event market = scope.world().directory().declaration(entry.optionalText(Field.MARKET));
        boolean shown = entry.type() != EventType.ORDER
                || entry.has(Field.CAPACITY)
                || (market != null && market.named(Field.DEFAULT_CAPACITY.label()) != null);
        if (!shown) {
            scope.lacks(Unknown.CAPACITY, entry.optionalText(Field.MARKET));
        }
        return shown;
    }

    public static String tif(BookOrder order) {
        return requireNonNullElse(order.ticket().entry().optionalText(Field.TIF), "day");
    }

    public static boolean isImmediate(BookOrder order) {
        String tif = tif(order);
        return tif.equals("ioc") || tif.equals("fok");
    }

    /** Whether it is for the opening or the closing auction alone. */
    public static boolean isForAuction(BookOrder order) {
        return isForAuction(order.ticket().entry());
    }

    private static boolean isForAuction(Event entry) {
        Object tif = entry.get(Field.TIF);
        return "opg".equals(tif) || "cls".equals(tif);
    }

    public static boolean outlastsTheDay(BookOrder order) {
        String tif = tif(order);
        return tif.equals("gtc") || tif.equals("gtd");
    }

    /** Whether an entry's own terms keep it out of the book when it arrives. */
    public static boolean startsOffBook(Event entry) {
        return entry.has(Field.STOP_PRICE) || isForAuction(entry);
    }

    /** When the scope's gtd order ends; {@link Long#MAX_VALUE} for any other. */
    public static long expiry(Scope scope) {
        Object expires =
                "gtd".equals(scope.event().get(Field.TIF)) ? scope.event().get(Field.EXPIRES) : null;
        return expires instanceof OffsetDateTime time
                ? Times.nanos(time.toInstant())
                : expires instanceof LocalDate date ? scope.market().endOf(date) : Long.MAX_VALUE;
    }

    /** How much the scope's event says to show at a time. A peak too large to count is as good as all. */
    public static long peak(Scope scope, long fallback) {
        return scope.event().get(Field.DISPLAY_QTY) instanceof BigDecimal peak
                ? scope.series().steps().covering(peak)
                : fallback;
    }

    /** What an order may not trade with another of, if either asks for that: its selfTradeId, or else its owner. */
    public static @Nullable String selfTradeId(Scope scope, BookOrder order) {
        Ticket ticket = order.ticket();
        String own = ticket.entry().optionalText(Field.SELF_TRADE_ID);
        return own != null ? own : scope.owner(ticket);
    }

    public static boolean canRest(BookOrder order) {
        return order.price() != Prices.NONE && !isImmediate(order);
    }

    private static Ticket ticket(Scope scope, String kind) {
        Event event = scope.event();
        return new Ticket(
                event.text(Field.ID),
                kind,
                event.optionalText(Field.MEMBER),
                event.optionalText(Field.ACCOUNT),
                capacity(scope),
                event);
    }
}
