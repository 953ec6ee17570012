package floorwatch.venue;

import floorwatch.event.Event;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * One order, cancel, replace, side of a quote or side of a trade, as trails keep it.
 *
 * @param price {@link floorwatch.kernel.Prices#NONE} for a market order
 * @param entry for the cancel of a plain order that was resting, the event that entered it
 * @param aggressive for a trade, whether this side was the taker
 */
public record Deed(
        long time,
        long qty,
        long price,
        BigDecimal dollars,
        @Nullable String order,
        @Nullable Event entry,
        boolean aggressive) {
    Deed at(long later) {
        return later <= time ? this : new Deed(later, qty, price, dollars, order, entry, aggressive);
    }
}
