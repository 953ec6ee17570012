package floorwatch.formats.source;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.time.OffsetDateTime;

/** The market of one firm's own records. They show part of the book, so allocations are not judged. */
public final class PartialMarket {
    private PartialMarket() {}

    public static EventDraft draft(String market, OffsetDateTime time) {
        EventDraft draft = EventDraft.of(EventType.MARKET, time).put(Field.MARKET, market);
        draft.put(Field.RULEBOOK, "price-time").put(Field.MODE, "observe").put(Field.ASSUMED, true);
        return draft.put(Field.FULL_BOOK, false).put(Field.FULL_HISTORY, false);
    }
}
