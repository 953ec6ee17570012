package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kernel.Timers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The executions of one match, held until the match is whole. */
public final class ReportedMatch extends Deadline {
    /** The longest that a match waits for its next execution. */
    public static final long MATCH_ID_PATIENCE = 100 * Times.MILLISECOND;

    private final Listing listing;
    private final List<Event> executions = new ArrayList<>(2);

    public ReportedMatch(Listing listing) {
        this.listing = listing;
    }

    /** An execution with neither a match id nor a taker is a match by itself. */
    public static boolean standsAlone(Event execution) {
        return !execution.has(Field.MATCH) && !execution.has(Field.TAKER);
    }

    public Listing listing() {
        return listing;
    }

    public List<Event> executions() {
        return executions;
    }

    public boolean continuesWith(Event event) {
        Event last = executions.get(executions.size() - 1);
        if (event.type() != EventType.EXECUTION || !Objects.equals(last.get(Field.MATCH), event.get(Field.MATCH))) {
            return false;
        }
        return last.has(Field.MATCH)
                || (last.time() == event.time() && Objects.equals(last.get(Field.TAKER), event.get(Field.TAKER)));
    }

    /** Sets the timer for when time will have moved on from the last execution. */
    public void await(Timers<Deadline> timers) {
        Event last = executions.get(executions.size() - 1);
        start(timers, last.time() + (last.has(Field.MATCH) ? MATCH_ID_PATIENCE : 1));
    }

    @Override
    Timelines.Owner owner() {
        return new Timelines.Owner(listing.root().name(), listing.market());
    }
}
