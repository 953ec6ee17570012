package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.provision.ParameterUse;
import floorwatch.reference.InstrumentTerms;
import floorwatch.state.Closes;
import floorwatch.state.Scope;
import floorwatch.state.Unknown;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A symbol's terms. What nothing shows is missing, and a rule that asks for it is counted as not run. */
public final class Instrument {
    private final InstrumentTerms terms;

    private final Scope scope;

    Instrument(Scope scope) {
        this.scope = scope;
        this.terms = scope.terms();
    }

    /** stock, option, ssf, future, convertible, bond, spread, fx, crypto or other. */
    @PerSeries
    public @Nullable String kind() {
        return scope.known(terms.kind(), Unknown.KIND);
    }

    /** The units in one contract. */
    public @Nullable BigDecimal multiplier() {
        return scope.known(terms.multiplier(), Unknown.MULTIPLIER);
    }

    /** What a price of 1 is in its currency: 0.01 for cents, pence and percent of par. */
    public @Nullable BigDecimal priceUnit() {
        return scope.known(terms.priceUnit(), Unknown.PRICE_UNIT);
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
    public BigDecimal autoExQuantity() {
        return terms.get(Field.AUTO_EX_SIZE) instanceof BigDecimal own
                ? own
                : (BigDecimal) scope.parameters().orUsual(ParameterUse.AUTO_EX_SIZE, scope);
    }

    /** The tick, if it is declared. */
    public @Nullable BigDecimal tickSize() {
        return (BigDecimal) terms.get(Field.TICK_SIZE);
    }

    /** The close of the trading day before: as it was declared for today, or else that day's last public trade, if it was near the close. */
    public @Nullable BigDecimal previousClose() {
        return scope.known(Closes.previous(scope), Unknown.PREVIOUS_CLOSE);
    }

    /** The currency of its value: GBP for a price in pence. */
    public @Nullable String currency() {
        return scope.known(terms.currency(), Unknown.CURRENCY);
    }

    /** The round lot, if it is declared. */
    public @Nullable BigDecimal roundLot() {
        return (BigDecimal) terms.get(Field.ROUND_LOT);
    }

    /** The step of its quantities, if it is declared. */
    public @Nullable BigDecimal qtyStep() {
        return (BigDecimal) terms.get(Field.QTY_STEP);
    }

    /** False if it is declared to be outside Regulation NMS, and for an option on a future. */
    @PerSeries
    public boolean nms() {
        return terms.nms();
    }

    /** The name that it shares with roots that move with it, if one is declared. */
    @PerSeries
    public @Nullable String family() {
        return (String) terms.get(Field.FAMILY);
    }

    /** The venue's letter for its matching algorithm, in upper case, if it is declared. */
    @PerSeries
    public @Nullable String algorithm() {
        return terms.get(Field.ALGORITHM) instanceof String letter ? letter.toUpperCase(Locale.ROOT) : null;
    }

    /** The time of its close or settlement, if it declares its own. */
    public @Nullable LocalTime closes() {
        return (LocalTime) terms.get(Field.CLOSES);
    }
}
