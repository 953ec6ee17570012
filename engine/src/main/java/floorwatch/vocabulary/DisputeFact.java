package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.decision.Ruling;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.state.Dispute;
import floorwatch.state.Scope;

/**
 * In observe mode, an order in a match that differs from the rulebook, before any Misallocation. The first rule to excuse it
 * holds, and is counted under its id and title. The match is then worked out again, so every other order is still judged.
 */
public abstract class DisputeFact extends Fact {
    final Dispute dispute;
    final BookOrder order;
    final Ruling ruling;

    DisputeFact(Scope scope, Dispute dispute, BookOrder order, Ruling ruling) {
        super(scope, Actor.NOBODY);
        this.dispute = dispute;
        this.order = order;
        this.ruling = ruling;
    }

    /** The order as the match found it. */
    public OpenOrder order() {
        return new OpenOrder(order, scope.series());
    }

    @Override
    String reference() {
        return order.id();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(order.id()).word("order", order.id());
        requireNonNull(dispute.histories().get(order)).forEach(draft::cite);
        dispute.executions().forEach(draft::cite);
    }
}
