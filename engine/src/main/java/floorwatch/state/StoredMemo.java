package floorwatch.state;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that a rule asked to have remembered. It is changed only while that rule's consequence runs. */
public final class StoredMemo extends Deadline {
    /** What a memo is about. A memo that replaces earlier ones replaces those with an equal subject. */
    public record Subject(
            @Nullable String underlying,
            String kind,
            @Nullable String market,
            @Nullable String symbol,
            @Nullable String member,
            @Nullable String account,
            @Nullable String ref)
            implements Actor {}

    /** Starts the kind of a memo that only holds back an episode's later alerts. It never falls due. */
    public static final String EPISODE = "episode of ";

    private static final List<Field> PARTIES = List.of(Field.TAKER, Field.MAKER);
    private static final List<Field> REFERENCES =
            List.of(Field.ID, Field.REF, Field.TRADE, Field.ORDER, Field.AUCTION, Field.CONTRA_ID, Field.SOLICITED_FOR);

    private final Subject subject;
    private final long time;
    private final long until;
    private final Event event;
    private final Map<String, Object> values;
    private final boolean replacing;
    private final long number;
    private boolean aboutOrder;
    private @Nullable String about;

    /** {@code until} is {@link Long#MAX_VALUE} for a memo that stays until it is replaced or forgotten. */
    public StoredMemo(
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

    /** Says whether the subject's ref is an order's id, or a notice's own ref, and not just a word that a rule chose. */
    public StoredMemo aboutOrder(boolean is) {
        aboutOrder = is;
        return this;
    }

    /** Says which root it is about, which in the trader stage is not the one that keeps it. */
    public StoredMemo about(@Nullable String root) {
        about = root;
        return this;
    }

    public @Nullable String about() {
        return about;
    }

    /** The same memo with these parts, to be kept in its place. */
    public StoredMemo with(Subject otherSubject, long otherUntil, Map<String, Object> otherValues, long otherNumber) {
        return new StoredMemo(otherSubject, time, otherUntil, event, otherValues, replacing, otherNumber)
                .aboutOrder(aboutOrder)
                .about(about);
    }

    public boolean isAboutOrder() {
        return aboutOrder;
    }

    /** Whether the event calls an order, or what a notice is about, by this name. */
    public static boolean names(Event event, @Nullable String ref) {
        for (Field field : event.type() == EventType.EXECUTION ? PARTIES : REFERENCES) {
            if (ref != null && ref.equals(event.get(field))) {
                return true;
            }
        }
        return false;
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

    @Override
    Timelines.Owner owner() {
        return new Timelines.Owner(subject.underlying(), subject.market());
    }
}
