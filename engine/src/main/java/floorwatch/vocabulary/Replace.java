package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.decision.Instructions;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.state.Scope;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A replace has arrived. Its order has not yet changed. */
public final class Replace extends EventFact {
    private final BookOrder order;
    private final Instructions instructions;

    public Replace(Scope scope, BookOrder order, Instructions instructions) {
        super(scope, order.ticket());
        this.instructions = instructions;
        this.order = order;
    }

    /** The order's id. */
    public String id() {
        return order.id();
    }

    /** The order's side. */
    public String side() {
        return order.side().label();
    }

    /** The new open quantity. */
    public BigDecimal quantity() {
        return event.decimal(Field.QTY);
    }

    /** How much the order will show at a time; null if it will show all. */
    public @Nullable BigDecimal displayQty() {
        return event.has(Field.DISPLAY_QTY) ? event.decimal(Field.DISPLAY_QTY) : order().displayQty();
    }

    /** How much of the order others will see. */
    public BigDecimal shownQuantity() {
        return scope.series().isDormant(order)
                ? BigDecimal.ZERO
                : quantity().min(requireNonNullElse(displayQty(), quantity()));
    }

    /** The stop price that the order will wait for. */
    public @Nullable BigDecimal stopPrice() {
        BigDecimal now = order().stopPrice();
        return now == null ? null : event.decimalOr(Field.STOP_PRICE, now);
    }

    @Override
    public boolean exempt() {
        return order().exempt();
    }

    /** The price that the order will have. */
    public @Nullable BigDecimal price() {
        return event.has(Field.PRICE) ? event.decimal(Field.PRICE) : Prices.optionalDecimal(order.price());
    }

    /** Whether the order will show less, or be further from trading. */
    public boolean withdraws() {
        BigDecimal further = Arithmetic.improvement(order.side(), order().price(), price());
        return shownQuantity().compareTo(order().shownQuantity()) < 0 || (further != null && further.signum() > 0);
    }

    /** The member whose order it is. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account whose order it is. */
    public @Nullable String account() {
        return accountAtFault();
    }

    /** The order as it stands. */
    public OpenOrder order() {
        return new OpenOrder(order, scope.series());
    }

    /** Raises an alert and, in match mode, leaves the order as it was, with the outcome replaceRejected. */
    public AlertDraft refuse(String message) {
        return refusal(message, instructions);
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(order()).cite(event);
    }

    /** Whether its order, or its market's defaultCapacity, says what the order's capacity is. */
    public boolean capacityShown() {
        return Tickets.isCapacityShown(scope, order().history().get(0));
    }
}
