package floorwatch.formats.dbn;

import java.util.List;

/**
 * One message, or the {@code mbo} records that one event at the venue gave for one instrument.
 *
 * @param cut whether the file ends before the event does
 */
record VenueEvent(DbnFile file, List<Message> messages, boolean cut) {
    Message first() {
        return messages.get(0);
    }

    Head head() {
        return first().head();
    }
}
