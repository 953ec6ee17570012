package floorwatch.vocabulary;

import floorwatch.venue.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A symbol's terms. */
public final class Instrument {
    private final Terms terms;

    Instrument(Terms terms) {
        this.terms = terms;
    }

    /** stock, option, ssf, future, convertible or bond. */
    public String kind() {
        return terms.kind();
    }

    /** The units in one contract. */
    public BigDecimal multiplier() {
        return terms.multiplier();
    }

    /** put or call. */
    public @Nullable String putCall() {
        return terms.putCall();
    }

    /** The strike price. */
    public @Nullable BigDecimal strike() {
        return terms.strike();
    }

    /** The expiry date. */
    public @Nullable LocalDate expiry() {
        return terms.expiry();
    }

    /** The largest order that is executed automatically. */
    public long autoExSize() {
        return terms.autoExSize();
    }

    /** The tick, if it is declared. */
    public @Nullable BigDecimal tickSize() {
        return terms.tickSize();
    }

    /** The last close, if it is declared. */
    public @Nullable BigDecimal previousClose() {
        return terms.previousClose();
    }
}
