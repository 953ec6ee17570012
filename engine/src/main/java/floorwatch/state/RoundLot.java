package floorwatch.state;

import floorwatch.event.Field;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The least size that is a quotation. It is asked for after every event, so a series' binding keeps its last.
 *
 * @param byPrice whether it follows the price, and so holds only with these closes and this first trade
 */
record RoundLot(
        BigDecimal size,
        boolean byPrice,
        @Nullable Closes closes,
        @Nullable BigDecimal open) {
    /** The instrument's own, or a user's parameter, or for an NMS stock the one for its price, or for a US stock the shipped one; otherwise 1. */
    static BigDecimal in(Scope scope) {
        SeriesBinding binding = scope.binding();
        RoundLot last = binding == null ? null : binding.roundLot;
        if (last == null || !last.holds(scope)) {
            last = workOut(scope);
            if (binding != null) {
                binding.roundLot = last;
            }
        }
        return last.size;
    }

    @SuppressWarnings("ReferenceEquality") // a change of either makes a new one
    private boolean holds(Scope scope) {
        return !byPrice || (closes == scope.root().closes().get(scope.symbol()) && open == open(scope));
    }

    private static RoundLot workOut(Scope scope) {
        if (scope.symbol() != null && scope.terms().get(Field.ROUND_LOT) instanceof BigDecimal own) {
            return fixed(own);
        }
        Parameters parameters = scope.parameters();
        boolean usersOwn = parameters.isSetByUser(ParameterUse.ROUND_LOT, scope);
        if (!usersOwn
                && !(scope.symbol() != null
                        && scope.terms().is("stock")
                        && scope.terms().isUsSecurity())) {
            return fixed(BigDecimal.ONE);
        }
        BigDecimal usual =
                parameters.get(ParameterUse.ROUND_LOT, scope) instanceof BigDecimal given ? given : BigDecimal.ONE;
        if (usersOwn || !scope.terms().nms()) {
            return fixed(usual);
        }
        BigDecimal price = usualPrice(scope);
        BigDecimal size = price == null ? null : parameters.optional(ParameterUse.ROUND_LOT_BY_PRICE, price, scope);
        return new RoundLot(
                size != null ? size : usual, true, scope.root().closes().get(scope.symbol()), open(scope));
    }

    private static RoundLot fixed(BigDecimal size) {
        return new RoundLot(size, false, null, null);
    }

    /** The previous close, or else the day's first trade. An order's price proves nothing. */
    private static @Nullable BigDecimal usualPrice(Scope scope) {
        BigDecimal close = Closes.previous(scope);
        return close != null ? close : open(scope);
    }

    private static @Nullable BigDecimal open(Scope scope) {
        SymbolDay day = scope.root().days().get(scope.symbol());
        return day == null ? null : day.prices().open();
    }
}
