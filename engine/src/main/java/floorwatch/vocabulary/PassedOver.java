package floorwatch.vocabulary;

import floorwatch.decision.Ruling;
import floorwatch.history.TradeSide;
import floorwatch.kernel.BookOrder;
import floorwatch.state.Dispute;
import floorwatch.state.Scope;
import floorwatch.state.Tickets;
import java.math.BigDecimal;

/** The venue has given a resting order less than the rulebook does. */
public final class PassedOver extends DisputeFact {
    private final long shortfall;

    public PassedOver(Scope scope, Dispute dispute, BookOrder order, long shortfall, Ruling ruling) {
        super(scope, dispute, order, ruling);
        this.shortfall = shortfall;
    }

    /** How much less. */
    public BigDecimal quantity() {
        return scope.quantity(shortfall);
    }

    /** Whether it has the taker's owner, or the taker's selfTradeId. */
    public boolean takersOwn() {
        BookOrder taker = dispute.incoming().order();
        TradeSide trader = TradeSide.taker(
                taker, dispute.incoming().side(), dispute.executions().get(0));
        String owner = scope.owner(trader);
        String id = taker == null ? null : Tickets.selfTradeId(scope, taker);
        return (owner != null && owner.equals(scope.owner(order.ticket())))
                || (id != null && id.equals(Tickets.selfTradeId(scope, order)));
    }

    /** How much of it was cancelled after the fills, with their own timestamp. While a rule uses this word, a match that differs waits until time has moved on. */
    public BigDecimal cancelledWithTrade() {
        return scope.quantity(dispute.cancelled().getOrDefault(order, 0L));
    }

    /** Whether the venue traded at a worse price than the order's. */
    public boolean tradedThrough() {
        return dispute.wasTradedThrough(order);
    }

    /** Whether an earlier match did too, with no excuse, and the feed has not named the order since. */
    public boolean tradedThroughBefore() {
        return dispute.originalIs(order, BookOrder.Mark.TRADED_THROUGH);
    }

    /** Says that it was owed nothing beyond what it got. */
    public void excuse() {
        give(ruling, Long.MAX_VALUE, false);
    }

    /** Says that this much of it was owed nothing. */
    public void excuse(Object quantity) {
        give(ruling, scope.series().steps().covering(Arithmetic.decimal(quantity)), false);
    }

    /** Excuses it, and takes it out of the book until the feed names it again. It then has its old place. */
    public void setAside() {
        give(ruling, Long.MAX_VALUE, true);
    }
}
