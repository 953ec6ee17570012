package floorwatch.demo;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;

/** The events of the session so far, and its clock, which never goes back. */
final class DemoTape {
    private final List<Event> events = new ArrayList<>();
    private OffsetDateTime now;

    DemoTape(OffsetDateTime start) {
        now = start;
    }

    OffsetDateTime now() {
        return now;
    }

    void moveTo(OffsetDateTime time) {
        now = time.isAfter(now) ? time : now;
    }

    void pass(int millis) {
        now = now.plus(Duration.ofMillis(millis));
    }

    EventDraft draft(EventType type) {
        return EventDraft.of(type, now);
    }

    void add(EventDraft draft) {
        events.add(draft.build());
    }

    List<Event> events() {
        return List.copyOf(events);
    }
}
