package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.venue.Scope;
import java.math.BigDecimal;

/** The automatic quote is about to change. */
public final class AutoQuote extends EventFact {
    public AutoQuote(Scope scope) {
        super(scope);
    }

    /** The bid. */
    public BigDecimal bid() {
        return event.decimal(Field.BID);
    }

    /** The bid's size; 0 when it is not given. */
    public long bidQty() {
        return event.wholeOr(Field.BID_QTY, 0);
    }

    /** The offer. */
    public BigDecimal ask() {
        return event.decimal(Field.ASK);
    }

    /** The offer's size; 0 when it is not given. */
    public long askQty() {
        return event.wholeOr(Field.ASK_QTY, 0);
    }
}
