package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Values;
import floorwatch.history.OwnerLedger;
import floorwatch.history.TradeTotals;
import floorwatch.output.Money;
import floorwatch.state.Scope;
import floorwatch.state.Unknown;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Puts an owner's values in one currency. What cannot be put in it is left out, and counted as lacking.
 *
 * @param only the one currency that is looked at; with none, all are converted to US dollars at the fact's rates
 */
record Valuation(Scope scope, @Nullable String only) {
    /** The buys, and the sells with this sign. Null if there were fills and none could be valued. */
    @Nullable
    BigDecimal sum(TradeTotals totals, int signOfSells) {
        BigDecimal sum = totals.money().isEmpty() ? BigDecimal.ZERO : null;
        for (TradeTotals.Money money : totals.money()) {
            BigDecimal more = convert(
                    signOfSells < 0
                            ? money.bought().subtract(money.sold())
                            : money.bought().add(money.sold()),
                    money.currency(),
                    money.valued());
            sum = more == null ? sum : sum == null ? more : sum.add(more);
        }
        return sum == null ? null : Values.tidy(sum);
    }

    /** Null if it cannot be valued. */
    @Nullable
    BigDecimal of(OwnerLedger.Dated dated) {
        return convert(
                dated.row().boughtValue().add(dated.row().soldValue()),
                dated.security().currency(),
                dated.security().worth() != null);
    }

    @Nullable
    BigDecimal marked(@Nullable BigDecimal amount) {
        return Amount.of(scope, amount, requireNonNullElse(only, Money.DOLLARS));
    }

    private @Nullable BigDecimal convert(BigDecimal amount, @Nullable String currency, boolean valued) {
        if (!valued) {
            // The fact's own symbol is named only if it is the one that lacks something.
            if (scope.symbol() == null || scope.worth() != null) {
                scope.lacks(Unknown.MULTIPLIER, null);
            }
            return null;
        }
        return only != null ? amount : scope.inDollars(amount, currency);
    }
}
