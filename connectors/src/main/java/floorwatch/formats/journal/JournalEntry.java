package floorwatch.formats.journal;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.formats.fix.FixRecords.Translated;
import floorwatch.provision.RuleBundle;
import floorwatch.reference.Directory;
import floorwatch.state.Timelines.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of the journal. */
public sealed interface JournalEntry {
    /** Where an event came from: an offset of an input partition, or with a negative one only a name. */
    record Origin(String name, long offset) {
        /** Of the sequencer's own clock events. */
        public static final Origin TICK = named("sequencer");

        public static Origin named(String name) {
            return new Origin(name, -1);
        }

        /** As dead letters give it. */
        public String text() {
            return offset < 0 ? name : name + " offset " + offset;
        }
    }

    /**
     * An input event, or a tick of the sequencer's clock.
     *
     * @param sentMillis when it reached its input topic; -1 for the sequencer's own
     * @param fix what the sequencer made of the FIX message, if the event is a notice that holds one
     */
    record OfEvent(
            Event event,
            Origin origin,
            long sentMillis,
            @Nullable Translated fix) implements JournalEntry {
        public OfEvent(Event event, Origin origin, long sentMillis) {
            this(event, origin, sentMillis, null);
        }

        public boolean isTick() {
            return event.type() == EventType.CLOCK && origin.equals(Origin.TICK);
        }

        /** The event, or in its place those of its FIX message. */
        public List<Event> events() {
            return fix == null ? List.of(event) : fix.events();
        }

        /** What an engine with this directory is to be given. Throws {@link BadEventException} for a FIX message that was refused. */
        public List<Event> eventsFor(Directory directory) {
            return fix == null ? List.of(event) : fix.eventsFor(directory);
        }
    }

    /** What cannot be read, and becomes a dead letter. The origin is empty unless it came from an input topic. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record OfFault(String reason, byte[] raw, String origin) implements JournalEntry {}

    /** Word to the first partition that an event's market is alive. The event itself is an entry of its own. */
    record OfPulse(Event event) implements JournalEntry {}

    /** The input has paused, with no ticks to move time on. */
    record OfPause() implements JournalEntry {}

    /** The journal as a whole has reached this time, whatever has come to this partition. */
    record OfWatermark(long time) implements JournalEntry {}

    /** The entries that follow in the same record are on this timeline. Each record begins on the usual one. */
    record OfPlace(Place place) implements JournalEntry {}

    /** The rules that hold from here on, or that run beside those as a shadow, and the release whose sequencer writes from here on. */
    record OfRules(RuleBundle bundle, boolean shadow, long release) implements JournalEntry {}
}
