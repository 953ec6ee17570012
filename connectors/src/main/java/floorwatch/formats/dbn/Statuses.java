package floorwatch.formats.dbn;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns {@code status} records into trading states and notices of short sale restrictions. */
final class Statuses {
    /** By their numbers. */
    private static final List<String> ACTIONS =
            List.of(("none preOpen preCross quoting cross rotation priceIndication trading "
                            + "halt pause suspend preClose close postClose ssrChange notAvailable")
                    .split(" ", -1));

    private static final int REASON_SCHEDULED = 1;

    private Statuses() {}

    static void translate(Message.Status status, SymbolState listing, EventQueue out) {
        String state = state(status);
        if (state != null) {
            EventDraft change = out.draft(EventType.TRADING_STATE, listing);
            out.give(status, listing, change.put(Field.STATE, state));
        }
        char restricted = status.shortSalesRestricted();
        if ((restricted == 'Y' || restricted == 'N') && restricted != listing.shortSalesRestricted) {
            listing.shortSalesRestricted = restricted;
            String kind = restricted == 'Y' ? "shortSaleRestriction" : "shortSaleRestrictionEnd";
            out.give(status, listing, out.draft(EventType.NOTICE, listing).put(Field.NOTICE_KIND, kind));
        }
    }

    /** Stocks trade before the open and after the close, and then the record says that they do. */
    private static @Nullable String state(Message.Status status) {
        boolean trading = status.trading() == 'Y';
        return switch (status.action() < ACTIONS.size() ? ACTIONS.get(status.action()) : "none") {
            case "preOpen", "preCross", "quoting", "cross", "rotation" -> trading ? "open" : "preOpen";
            case "priceIndication", "preClose" -> trading ? "open" : status.trading() == 'N' ? "preOpen" : null;
            case "trading" -> "open";
            case "halt", "pause", "suspend" -> "halted";
            case "close", "postClose" -> trading ? "open" : "closed";
            case "notAvailable" -> status.reason() == REASON_SCHEDULED ? "closed" : "halted";
            default -> null;
        };
    }
}
