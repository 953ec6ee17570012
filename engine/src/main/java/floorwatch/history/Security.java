package floorwatch.history;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a ledger needs to know of a symbol. When its terms change it is another security.
 *
 * @param direction -1 for a put, and otherwise 1
 */
public record Security(
        String root,
        String symbol,
        String kind,
        BigDecimal multiplier,
        long direction,
        @Nullable LocalDate expiry,
        @Nullable String family,
        @Nullable String country,
        @Nullable String currency,
        boolean nms) {
    /** It is a key at every fill, and a record's own comparison costs several times as much. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Security that
                && symbol.equals(that.symbol)
                && root.equals(that.root)
                && kind.equals(that.kind)
                && multiplier.equals(that.multiplier)
                && direction == that.direction
                && nms == that.nms
                && Objects.equals(expiry, that.expiry)
                && Objects.equals(family, that.family)
                && Objects.equals(country, that.country)
                && Objects.equals(currency, that.currency);
    }

    @Override
    public int hashCode() {
        return symbol.hashCode();
    }
}
