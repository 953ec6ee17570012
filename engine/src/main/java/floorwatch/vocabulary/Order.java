package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.kernel.Side;
import floorwatch.venue.Instructions;
import floorwatch.venue.Scope;
import org.jspecify.annotations.Nullable;

/** An order has arrived. It has not yet met the book. */
public final class Order extends PricedEntry {
    public Order(Scope scope, Instructions instructions) {
        super(scope, instructions, Side.of(scope.event().text(Field.SIDE)));
    }

    /** day, gtc, ioc or fok. */
    public String tif() {
        return event.text(Field.TIF);
    }

    /** Whether it trades only whole. */
    public boolean allOrNone() {
        return event.flag(Field.ALL_OR_NONE);
    }

    /** The least that its first trade must be; 0 when it has none. */
    public long minQty() {
        return event.wholeOr(Field.MIN_QTY, 0);
    }

    /** The event's field short, which is a reserved word in rules. */
    public boolean shortSale() {
        return event.flag(Field.SHORT);
    }

    /** Whether it is marked short exempt. */
    public boolean shortExempt() {
        return event.flag(Field.SHORT_EXEMPT);
    }

    /** Whether it is an intermarket sweep order. */
    public boolean iso() {
        return event.flag(Field.ISO);
    }

    /** The member that it is directed to. */
    public @Nullable String directedTo() {
        return event.optionalText(Field.DIRECTED_TO);
    }

    /** The id of the agency order that it was solicited for. */
    public @Nullable String solicitedFor() {
        return event.optionalText(Field.SOLICITED_FOR);
    }

    /** The side of the recipient's quote that a directed order would meet. */
    public @Nullable OpenOrder recipientQuote() {
        return view(scope.series().quoteOf(directedTo(), direction.opposite()));
    }

    /** Keeps the order from entering the book. */
    public void keepOutOfBook() {
        instructions.divert();
    }

    /** Keeps the order out of the book and gives it the outcome delivered. */
    public OutcomeDraft deliver() {
        keepOutOfBook();
        return outcome("delivered").qty(qty());
    }
}
