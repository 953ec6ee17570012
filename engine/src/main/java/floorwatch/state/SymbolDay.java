package floorwatch.state;

import floorwatch.history.DayPrices;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a root knows of one symbol's trades.
 *
 * @param earlier the volume of all earlier days
 * @param told the price that the trader stage was last told of on this day; null if it has not been
 * @param market where the day's first trade was
 */
public record SymbolDay(
        DayPrices prices,
        BigDecimal earlier,
        @Nullable BigDecimal told,
        @Nullable String market) {
    SymbolDay restated(Restatement change) {
        return new SymbolDay(
                prices.restated(change), change.quantity(earlier), told == null ? null : change.price(told), market);
    }
}
