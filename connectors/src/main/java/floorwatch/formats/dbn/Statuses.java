package floorwatch.formats.dbn;

import floorwatch.event.EventType;
import floorwatch.event.Field;
import org.jspecify.annotations.Nullable;

/** Turns {@code status} records into trading states and notices of short sale restrictions. */
final class Statuses {
    private static final int PRE_OPEN = 1;
    private static final int PRE_CROSS = 2;
    private static final int QUOTING = 3;
    private static final int CROSS = 4;
    private static final int ROTATION = 5;
    private static final int PRICE_INDICATION = 6;
    private static final int TRADING = 7;
    private static final int HALT = 8;
    private static final int PAUSE = 9;
    private static final int SUSPEND = 10;
    private static final int PRE_CLOSE = 11;
    private static final int CLOSE = 12;
    private static final int POST_CLOSE = 13;
    private static final int NOT_AVAILABLE = 15;
    private static final int REASON_SCHEDULED = 1;

    private Statuses() {}

    static void translate(Message.Status status, SymbolState listing, EventQueue out) {
        String state = state(status);
        if (state != null) {
            out.give(
                    status, listing, out.draft(EventType.TRADING_STATE, listing).put(Field.STATE, state));
        }
        char restricted = status.shortSalesRestricted();
        if (restricted != 'Y' && restricted != 'N') {
            return;
        }
        boolean inForce = restricted == 'Y';
        if (!Boolean.valueOf(inForce).equals(listing.shortSalesRestricted)) {
            String kind = inForce ? "shortSaleRestriction" : "shortSaleRestrictionEnd";
            out.give(status, listing, out.draft(EventType.NOTICE, listing).put(Field.NOTICE_KIND, kind));
        }
        listing.shortSalesRestricted = inForce;
    }

    /** Stocks trade before the open and after the close, and then the record says that they do. */
    private static @Nullable String state(Message.Status status) {
        boolean trading = status.trading() == 'Y';
        return switch (status.action()) {
            case PRE_OPEN, PRE_CROSS, QUOTING, CROSS, ROTATION -> trading ? "open" : "preOpen";
            case PRICE_INDICATION, PRE_CLOSE -> trading ? "open" : status.trading() == 'N' ? "preOpen" : null;
            case TRADING -> "open";
            case HALT, PAUSE, SUSPEND -> "halted";
            case CLOSE, POST_CLOSE -> trading ? "open" : "closed";
            case NOT_AVAILABLE -> status.reason() == REASON_SCHEDULED ? "closed" : "halted";
            default -> null;
        };
    }
}
