package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Values;
import floorwatch.history.OwnerLedger;
import floorwatch.state.Scope;
import floorwatch.state.TraderInput;
import floorwatch.state.Unknown;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One of an owner's fills, in any root. Its totals and its position already count it. */
public final class OwnerFill extends TraderFact {
    public OwnerFill(Scope scope, TraderInput input, OwnerLedger ledger) {
        super(scope, input, ledger);
    }

    /** The trade's id. */
    public String trade() {
        return requireNonNull(input.text("trade"));
    }

    /** buy or sell. */
    public String side() {
        return requireNonNull(input.text("side"));
    }

    /** The side in the underlying that it amounts to: its own, or for a put the other. */
    public String direction() {
        return requireNonNull(directionOf(side()));
    }

    /** The quantity. */
    public BigDecimal quantity() {
        return requireNonNull(input.number("qty"));
    }

    /** The quantity, below 0 if its direction is sell. */
    public BigDecimal net() {
        return direction().equals("buy") ? quantity() : quantity().negate();
    }

    /** Quantity x multiplier: for an option, the shares that it is on. Null if the multiplier is not known. */
    public @Nullable BigDecimal units() {
        BigDecimal multiplier = scope.known(scope.terms().multiplier(), Unknown.MULTIPLIER);
        return multiplier == null ? null : Values.tidy(quantity().multiply(multiplier));
    }

    /** The price. */
    public BigDecimal price() {
        return requireNonNull(input.number("price"));
    }

    /** Its value in US dollars; null if the instrument's multiplier, its currency or that currency's rate is not known. */
    public @Nullable BigDecimal value() {
        return Amount.inDollars(scope, quantity(), price());
    }

    /** The same, but for an option at its strike. */
    public @Nullable BigDecimal notional() {
        return Amount.inDollars(
                scope, quantity(), requireNonNullElse(scope.terms().strike(), price()));
    }

    /** Whether the owner was the taker. */
    public boolean aggressive() {
        return input.flag("aggressive");
    }

    /** Its order's capacity, if that is known. */
    public @Nullable String capacity() {
        return input.text("capacity");
    }

    /** The other side's owner. */
    public @Nullable String contraOwner() {
        return input.text("contraOwner");
    }

    /** What everyone has traded in the symbol today, this fill included. */
    public BigDecimal volumeToday() {
        return Values.tidy(requireNonNull(input.number("volume")));
    }

    @Override
    String reference() {
        return trade();
    }

    @Override
    void describe(AlertDraft draft) {
        super.describe(draft);
        draft.order(input.text("order"))
                .word("qty", quantity())
                .word("price", price())
                .word("side", side());
    }
}
