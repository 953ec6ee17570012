package floorwatch.vocabulary;

import floorwatch.event.BadEventException;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The open-ended event. Whatever else it says is in its attributes. */
public final class Notice extends EventFact {
    public Notice(Scope scope) {
        super(scope);
    }

    /** What kind of notice it is. */
    public String kind() {
        return event.text(Field.NOTICE_KIND);
    }

    /** The reference that ties it to other notices or to an order. */
    public @Nullable String ref() {
        return reference();
    }

    /** The member that it concerns. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account that it concerns. */
    public @Nullable String account() {
        return accountAtFault();
    }

    /** Whether its ref is the id of a trade that is still kept: in its market and symbol, if it names them. */
    public boolean namesTrade() {
        return !scope.root().trades().named(scope).isEmpty();
    }

    /** Takes the trade whose id is its ref out of every window and day's total: in its market, or else in all. */
    public void cancelTrade() {
        correctTrade(BigDecimal.ZERO, null);
    }

    /** Gives that trade another quantity and price in every window and day's total. What is missing stays as it was. */
    public void correctTrade(@Nullable BigDecimal quantity, @Nullable BigDecimal price) {
        String trade = ref();
        if (trade == null) {
            return;
        }
        try {
            BigDecimal qty = quantity == null || quantity.signum() == 0 ? quantity : Values.quantity("qty", quantity);
            BigDecimal at = price == null ? null : Values.price("price", price);
            scope.outbox().hold(() -> scope.root().trades().amend(scope, qty, at));
        } catch (BadEventException e) {
            scope.fault(e.reason());
        }
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(ref()).cite(event);
    }
}
