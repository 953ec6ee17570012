package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A cancel has arrived. Its order is still open. */
public final class Cancel extends EventFact {
    private final @Nullable BookOrder order;

    public Cancel(Scope scope, @Nullable BookOrder order) {
        super(scope, Actor.of(order));
        this.order = order;
    }

    /** The order's id. */
    public String id() {
        return event.text(Field.ID);
    }

    /** How much it takes off: its own qty, or all that is open. */
    public BigDecimal quantity() {
        return order == null
                ? event.decimalOr(Field.QTY, BigDecimal.ZERO)
                : scope.quantity(Math.min(order.open(), scope.steps(Field.QTY, order.open())));
    }

    /** The side that it names, or else its order's. */
    public @Nullable String side() {
        return order == null ? event.optionalText(Field.SIDE) : order.side().label();
    }

    /** The member whose order it is. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account whose order it is. */
    public @Nullable String account() {
        return accountAtFault();
    }

    /** The order; null when it is unknown or complex. */
    public @Nullable OpenOrder order() {
        return view(order);
    }

    /** False when the withdrawal was not announced to the crowd. */
    public boolean announced() {
        return event.flag(Field.ANNOUNCED);
    }

    /** True when nobody cancelled: the feed lost sight of the order, or the venue rejected it or let it expire. */
    public boolean unseen() {
        return event.flag(Field.UNSEEN);
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(id()).about(order()).cite(event);
    }
}
