package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import floorwatch.state.Scope;

/** A complex trade has passed, and its option legs have been allocated. */
public final class ComplexFill extends Fact {
    private final Event complexOrder;
    private final int otherLegs;

    public ComplexFill(Scope scope, Event complexOrder, int otherLegs) {
        super(scope, new Actor.Named(complexOrder.text(Field.MEMBER), null));
        this.complexOrder = complexOrder;
        this.otherLegs = otherLegs;
    }

    /** The trade's id. */
    public String id() {
        return scope.event().text(Field.ID);
    }

    /** The complex order's member. */
    public String member() {
        return complexOrder.text(Field.MEMBER);
    }

    /** The member on the other side. */
    public String contraMember() {
        return scope.event().text(Field.CONTRA_MEMBER);
    }

    /** How many of the order's legs are not options. */
    public int otherLegs() {
        return otherLegs;
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(id()).cite(complexOrder).cite(scope.event());
    }
}
