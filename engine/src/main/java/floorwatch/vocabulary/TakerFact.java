package floorwatch.vocabulary;

import floorwatch.kernel.Prices;
import floorwatch.venue.Scope;
import floorwatch.venue.Taking;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A stage in an order's meeting with the book. */
public abstract class TakerFact extends Fact {
    final Taking taking;

    TakerFact(Scope scope, Taking taking) {
        super(scope);
        this.taking = taking;
    }

    /** The order; null when the venue reported a fill with no taker. */
    public @Nullable OpenOrder order() {
        return view(taking.order());
    }

    /** buy or sell. */
    public String side() {
        return taking.side().label();
    }

    /** The order's limit; null for a market order. */
    public @Nullable BigDecimal price() {
        return Prices.optionalDecimal(taking.limit());
    }

    /** The book's best opposite price when the order arrived. */
    public @Nullable BigDecimal inside() {
        return Prices.optionalDecimal(taking.found().inside());
    }

    /** The better of the book's best opposite price and the automatic quote. */
    public @Nullable BigDecimal displayed() {
        return Prices.optionalDecimal(taking.found().displayed());
    }

    /** Whether the order reaches the displayed price. */
    public boolean marketable() {
        return taking.side().reaches(taking.limit(), taking.found().displayed());
    }

    @Override
    @Nullable
    String atFault() {
        return taking.order() == null ? null : taking.order().ticket().member();
    }

    @Override
    @Nullable
    String accountAtFault() {
        return taking.order() == null ? null : taking.order().ticket().account();
    }

    @Override
    @Nullable
    String reference() {
        return taking.order() == null ? null : taking.order().id();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(order()).cite(scope.event());
    }
}
