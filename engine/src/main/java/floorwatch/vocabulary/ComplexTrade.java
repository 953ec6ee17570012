package floorwatch.vocabulary;

import floorwatch.decision.Instructions;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import floorwatch.state.Scope;

/** A contra member offers to trade a whole complex order. Each option leg is two TradeLeg facts beside it, one a party. */
public final class ComplexTrade extends Entry {
    private final Event complexOrder;
    private final int optionLegs;

    public ComplexTrade(Scope scope, Instructions instructions, Event complexOrder, int optionLegs) {
        super(scope, instructions, new Actor.Named(complexOrder.text(Field.MEMBER), complexOrder.text(Field.ACCOUNT)));
        this.complexOrder = complexOrder;
        this.optionLegs = optionLegs;
    }

    /** The complex order's id. */
    public String order() {
        return event.text(Field.ORDER);
    }

    /** The member on the other side. */
    public String contraMember() {
        return event.text(Field.CONTRA_MEMBER);
    }

    /** How many of the order's legs are options. */
    public int optionLegs() {
        return optionLegs;
    }

    /** Allocates each option leg, unless the trade is refused. A ComplexFill follows. */
    public void allocate() {
        instructions.accept(rule());
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(id()).order(order()).cite(complexOrder).cite(event);
    }
}
