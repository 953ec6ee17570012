package floorwatch.vocabulary;

import floorwatch.kernel.Actor;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Prices;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A stage in an order's meeting with the book. */
public abstract class TakerFact extends Fact {
    final IncomingOrder incoming;

    TakerFact(Scope scope, IncomingOrder incoming) {
        super(scope, Actor.of(incoming.order()));
        this.incoming = incoming;
    }

    /** The order; null when the venue reported a fill with no taker. */
    public @Nullable OpenOrder order() {
        return view(incoming.order());
    }

    /** buy or sell. */
    public String side() {
        return incoming.side().label();
    }

    /** The order's limit; null for a market order. */
    public @Nullable BigDecimal price() {
        return Prices.optionalDecimal(incoming.limit());
    }

    /** The book's best opposite price when the order arrived. */
    public @Nullable BigDecimal inside() {
        return Prices.optionalDecimal(incoming.found().inside());
    }

    /** The better of the book's best opposite price and the automatic quote. */
    public @Nullable BigDecimal displayed() {
        return Prices.optionalDecimal(incoming.found().displayed());
    }

    /** Whether the order reaches the displayed price. */
    public boolean marketable() {
        return incoming.side().reaches(incoming.limit(), incoming.found().displayed());
    }

    @Override
    @Nullable
    String reference() {
        return incoming.order() == null ? null : incoming.order().id();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(order()).cite(scope.event());
    }
}
