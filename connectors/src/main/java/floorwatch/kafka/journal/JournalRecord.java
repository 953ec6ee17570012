package floorwatch.kafka.journal;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.state.Timelines.Place;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What one offset of the journal holds: one entry, or a batch of events. Nothing is ever saved or resumed within one. */
public record JournalRecord(long offset, long millis, Place place, List<JournalEntry> entries) {
    public static JournalRecord of(ConsumerRecord<byte[], byte[]> record) {
        return of(record.headers(), record.value(), record.offset(), record.timestamp());
    }

    /** What cannot be read is an entry that says why. Throws {@link CannotStartException} for a later format. */
    public static JournalRecord of(Headers headers, byte @Nullable [] value, long offset, long millis) {
        List<JournalEntry> entries;
        try {
            entries = JournalEntry.read(headers, value);
        } catch (BadEventException e) {
            entries = List.of(new JournalEntry.OfFault(e.reason(), requireNonNullElse(value, new byte[0]), ""));
        }
        return new JournalRecord(offset, millis, JournalHeader.placeIn(headers), entries);
    }

    /** The events that can be read in a record. One of any other kind is not decoded. */
    public static List<Event> eventsIn(ConsumerRecord<byte[], byte[]> record) {
        JournalHeader.Kind kind = new JournalHeader(record.headers()).kind();
        return kind == JournalHeader.Kind.EVENT || kind == JournalHeader.Kind.EVENTS
                ? of(record).events()
                : List.of();
    }

    public List<Event> events() {
        List<Event> events = new ArrayList<>(entries.size());
        for (JournalEntry entry : entries) {
            if (entry instanceof JournalEntry.OfEvent one) {
                events.add(one.event());
            }
        }
        return events;
    }
}
