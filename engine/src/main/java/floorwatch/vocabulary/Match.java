package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.venue.Comparison;
import floorwatch.venue.Scope;
import floorwatch.venue.Taking;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A match has been judged, whether or not it differs from the entitlement. */
public final class Match extends MatchFact {
    public Match(Scope scope, Comparison comparison) {
        super(scope, comparison);
    }

    /** The quantity executed. */
    public long qty() {
        return comparison.executions().stream()
                .mapToLong(execution -> execution.whole(Field.QTY))
                .sum();
    }

    /** The executed price that is worst for the taker. */
    public BigDecimal worstPrice() {
        Comparator<BigDecimal> worse = side().equals("buy") ? Comparator.naturalOrder() : Comparator.reverseOrder();
        return prices().max(worse).orElseThrow();
    }

    /** The book's best opposite price when the taker arrived. */
    public @Nullable BigDecimal inside() {
        Taking taking = comparison.taking();
        return taking == null ? null : Prices.optionalDecimal(taking.found().inside());
    }

    /** The price at which a rule stopped the taker. */
    public @Nullable BigDecimal stopPrice() {
        Taking taking = comparison.taking();
        return taking == null ? null : taking.stop();
    }

    /** How much was executed beyond the stop price. */
    public long qtyBeyondStop() {
        BigDecimal stop = stopPrice();
        if (stop == null) {
            return 0;
        }
        int sign = Side.of(side()).sign();
        long qty = 0;
        for (Event execution : comparison.executions()) {
            qty += execution.decimal(Field.PRICE).compareTo(stop) * sign > 0 ? execution.whole(Field.QTY) : 0;
        }
        return qty;
    }

    /** False while more executions of the same opening, block or sweep are to come. */
    public boolean tradeComplete() {
        return comparison.isTradeComplete();
    }

    private Stream<BigDecimal> prices() {
        return comparison.executions().stream().map(execution -> execution.decimal(Field.PRICE));
    }
}
