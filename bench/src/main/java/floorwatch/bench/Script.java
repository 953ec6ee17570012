package floorwatch.bench;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes synthetic events into the market and symbol of a real one. Prices are in cents. */
final class Script {
    private final Event like;
    private final String prefix;
    private final List<Event> events = new ArrayList<>();

    Script(Event like, String prefix) {
        this.like = like;
        this.prefix = prefix;
    }

    Script another(String otherPrefix) {
        return new Script(like, otherPrefix);
    }

    List<Event> events() {
        return events;
    }

    String order(long time, String account, boolean buy, long qty, long cents) {
        String id = prefix + events.size();
        events.add(priced(EventType.ORDER, time, buy, qty, cents)
                .put(Field.ACCOUNT, account)
                .build());
        return id;
    }

    void cancel(long time, String id) {
        events.add(draft(EventType.CANCEL, time).put(Field.ID, id).build());
    }

    /** Somebody unknown takes from a resting order. */
    void fill(long time, String maker, boolean makerBuys, long qty, long cents) {
        events.add(priced(EventType.EXECUTION, time, !makerBuys, qty, cents)
                .put(Field.MAKER, maker)
                .build());
    }

    /** An account takes from a resting order, or from a hidden one. */
    void take(long time, String account, boolean buy, long qty, long cents, @Nullable String maker) {
        events.add(priced(EventType.EXECUTION, time, buy, qty, cents)
                .put(Field.TAKER_ACCOUNT, account)
                .put(Field.MAKER, maker)
                .build());
    }

    void oneOwner(long time, String one, String other) {
        events.add(EventDraft.of(EventType.PARTICIPANT, stamp(time))
                .put(Field.MEMBER, "owner of " + one)
                .put(Field.ACCOUNTS, List.of(one, other))
                .build());
    }

    private EventDraft priced(EventType type, long time, boolean buy, long qty, long cents) {
        return draft(type, time)
                .put(Field.ID, prefix + events.size())
                .put(Field.SIDE, buy ? "buy" : "sell")
                .put(Field.QTY, qty)
                .put(Field.PRICE, BigDecimal.valueOf(cents, 2));
    }

    private EventDraft draft(EventType type, long time) {
        return EventDraft.of(type, stamp(time))
                .put(Field.MARKET, like.text(Field.MARKET))
                .put(Field.SYMBOL, like.text(Field.SYMBOL));
    }

    private OffsetDateTime stamp(long time) {
        return Times.at(time, like.stamp().getOffset());
    }
}
