package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.kernel.Timers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that a rule asked to have remembered. It is changed only while that rule's consequence runs. */
public final class Note implements Deadline {
    /** What a note is about. A note that replaces earlier ones replaces those with an equal subject. */
    public record Subject(
            @Nullable String underlying,
            String kind,
            @Nullable String market,
            @Nullable String symbol,
            @Nullable String member,
            @Nullable String account,
            @Nullable String ref) {}

    /** Starts the kind of a note that only holds back an episode's later alerts. It never falls due. */
    public static final String EPISODE = "episode of ";

    private final Subject subject;
    private final long time;
    private final long until;
    private final Event event;
    private final Map<String, Object> values;
    private final boolean replacing;
    private final long number;
    Timers.@Nullable Timer<Deadline> timer;

    /** {@code until} is {@link Long#MAX_VALUE} for a note that stays until it is replaced or forgotten. */
    public Note(
            Subject subject,
            long time,
            long until,
            Event event,
            Map<String, Object> values,
            boolean replacing,
            long number) {
        this.subject = subject;
        this.time = time;
        this.until = until;
        this.event = event;
        this.values = values;
        this.replacing = replacing;
        this.number = number;
    }

    public Subject subject() {
        return subject;
    }

    public long time() {
        return time;
    }

    public long until() {
        return until;
    }

    public Event event() {
        return event;
    }

    public Map<String, Object> values() {
        return values;
    }

    public boolean isReplacing() {
        return replacing;
    }

    public long number() {
        return number;
    }
}
