package floorwatch.vocabulary;

import floorwatch.kernel.BookOrder;
import floorwatch.venue.Comparison;
import floorwatch.venue.Scope;

/** One order got less from a match than it was entitled to. */
public final class Shortfall extends MatchFact {
    private final BookOrder order;
    private final long entitled;
    private final long received;

    public Shortfall(Scope scope, Comparison comparison, BookOrder order, long entitled, long received) {
        super(scope, comparison);
        this.order = order;
        this.entitled = entitled;
        this.received = received;
    }

    /** The order. */
    public OpenOrder order() {
        return new OpenOrder(order, scope.series());
    }

    /** What it was entitled to. */
    public long entitled() {
        return entitled;
    }

    /** What it received. */
    public long received() {
        return received;
    }

    /** The difference. */
    public long qty() {
        return entitled - received;
    }
}
