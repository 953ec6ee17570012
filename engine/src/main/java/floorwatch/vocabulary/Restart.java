package floorwatch.vocabulary;

import floorwatch.state.Scope;

/** A source's sequence numbers have started again in a root, on a later timestamp. The event is no repeat, and is handled. */
public final class Restart extends FeedFact {
    private final long reached;
    private final boolean newDay;

    public Restart(Scope scope, long reached, boolean newDay) {
        super(scope);
        this.reached = reached;
        this.newDay = newDay;
    }

    /** The highest number before this one. */
    public long reached() {
        return reached;
    }

    /** Whether the date or the trading day has changed since the source's last event. */
    public boolean newDay() {
        return newDay;
    }
}
