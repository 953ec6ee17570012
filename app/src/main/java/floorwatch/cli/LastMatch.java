package floorwatch.cli;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.state.ReportedMatch;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The service judges a match once time has moved on from it, and {@code replay} also when its input ends. This follows the events of
 * files, to move time on just that far after them.
 */
final class LastMatch {
    /** Executions with one match id may come this far apart. */
    private static final Duration LONGEST_MATCH = Duration.ofNanos(ReportedMatch.MATCH_ID_PATIENCE);

    private @Nullable Event execution;
    private @Nullable Event last;

    void saw(Event event) {
        last = event;
        if (event.type() == EventType.EXECUTION) {
            execution = event;
        }
    }

    /**
     * The clock event that ends it, if the files end in one. A clock is always believed, so there is none for an execution that is
     * stamped ahead of the wall clock, or apart from the files' last event.
     */
    Optional<Event> ending(OffsetDateTime now) {
        if (execution == null || last == null) {
            return Optional.empty();
        }
        OffsetDateTime end = execution.stamp().plus(LONGEST_MATCH).plusNanos(1);
        return Duration.between(execution.stamp(), last.stamp()).abs().compareTo(LONGEST_MATCH) <= 0
                        && end.isBefore(now)
                ? Optional.of(EventDraft.of(EventType.CLOCK, end).build())
                : Optional.empty();
    }
}
