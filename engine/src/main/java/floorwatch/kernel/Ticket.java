package floorwatch.kernel;

import floorwatch.event.Event;
import org.jspecify.annotations.Nullable;

/**
 * What does not change about an order: who entered it, as what, and by which event. A quote's two sides share one.
 *
 * @param kind {@code order}, {@code quote}, {@code improvingQuote}, {@code response}, {@code agency} or
 *     {@code solicited}
 */
public record Ticket(
        String id,
        String kind,

        @Nullable String member,
        @Nullable String account,
        String capacity,
        Event entry) implements Actor {
    public static final String ORDER = "order";
    public static final String QUOTE = "quote";
    public static final String IMPROVING_QUOTE = "improvingQuote";
    public static final String RESPONSE = "response";
    public static final String AGENCY = "agency";
    public static final String SOLICITED = "solicited";

    public boolean is(String wanted) {
        return kind.equals(wanted);
    }

    public boolean isCustomers() {
        return capacity.equals("customer");
    }
}
