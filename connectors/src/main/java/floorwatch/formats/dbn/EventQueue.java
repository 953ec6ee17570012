package floorwatch.formats.dbn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.formats.source.Item;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Stamps and numbers the events of one batch after another, and accounts for each record exactly once: its dead letter or
 * else its first event stands for it, any further one is added, and a record with none is skipped.
 */
final class EventQueue {
    final Deque<Item> ready = new ArrayDeque<>();
    private final Map<DbnFile, Numbering> numberings = new HashMap<>();
    private final Set<String> tags = new HashSet<>();
    private final List<Item> pending = new ArrayList<>();
    private Set<Long> refused = new HashSet<>();
    private Map<Long, String> reasons = new HashMap<>();
    private @Nullable VenueEvent batch;
    private long clock;

    static BigDecimal decimal(long billionths) {
        return Values.tidy(billionths, 9);
    }

    static @Nullable String side(char letter) {
        return letter == 'B' ? "buy" : letter == 'A' ? "sell" : null;
    }

    void begin(VenueEvent next) {
        batch = next;
        refused = new HashSet<>();
        reasons = new HashMap<>();
    }

    /**
     * Moves time on to the batch, but never back. Where that would give it the stamp of the listing's last trade, it is a
     * nanosecond later, since a cancel with a trade's own stamp is taken as part of that trade.
     */
    void advance(SymbolState listing) {
        long time = batch().head().time();
        clock = Math.max(clock, time);
        if (clock == listing.tradeStamp && time != listing.tradeTime) {
            clock++;
        }
    }

    void noteTrade(SymbolState listing) {
        listing.tradeTime = batch().head().time();
        listing.tradeStamp = clock;
    }

    EventDraft draft(EventType type, DbnPublisher publisher) {
        return EventDraft.of(type, Times.at(clock, publisher.clock()));
    }

    /** An event of that symbol on that market. */
    EventDraft draft(EventType type, SymbolState listing) {
        EventDraft draft = draft(type, listing.publisher).put(Field.MARKET, listing.publisher.market());
        return draft.put(Field.SYMBOL, listing.symbol);
    }

    /** The side is the aggressor's. */
    EventDraft execution(String id, SymbolState listing, long price, long size, char side) {
        EventDraft execution = draft(EventType.EXECUTION, listing).put(Field.ID, id);
        return execution.put(Field.PRICE, decimal(price)).put(Field.QTY, size).put(Field.SIDE, side(side));
    }

    /** An id that no other record of these files has. */
    String idOf(Message record) {
        return numbering().tag + "-" + record.number();
    }

    /** The event that the record is. */
    void give(Message record, SymbolState listing, EventDraft draft) {
        emit(record, listing, draft, false);
    }

    /** An event that only follows from the batch. A market has no listing. */
    void add(@Nullable SymbolState listing, EventDraft draft) {
        emit(batch().first(), listing, draft, true);
    }

    /** How the summary is to count the record, if it gives no event. */
    void skip(Message record, String what) {
        reasons.put(record.number(), what);
    }

    void refuse(Message record, String reason, String raw) {
        if (refused.add(record.number())) {
            pending.add(new Item.Bad(batch().file().name, record.number(), reason, raw));
        }
    }

    void end() {
        Set<Long> accounted = new HashSet<>(refused);
        for (Item item : pending) {
            boolean further = item instanceof Item.Good good && !good.added() && !accounted.add(good.line());
            ready.add(further ? new Item.Good(item.file(), item.line(), ((Item.Good) item).event(), true) : item);
        }
        pending.clear();
        for (Message record : batch().messages()) {
            if (!accounted.contains(record.number())) {
                String what = reasons.getOrDefault(record.number(), "records that change nothing");
                ready.add(new Item.Skipped(batch().file().name, record.number(), what));
            }
        }
    }

    private void emit(Message record, @Nullable SymbolState listing, EventDraft draft, boolean added) {
        Numbering numbering = numbering();
        long seq = listing == null ? 0 : numbering.last.getOrDefault(listing.root, 0L) + 1;
        if (listing != null) {
            draft.put(Field.SOURCE, numbering.source).put(Field.SEQ, seq).put(Field.UNDERLYING, listing.underlying);
        }
        try {
            pending.add(new Item.Good(batch().file().name, record.number(), draft.build(), added));
            if (listing != null) {
                numbering.last.put(listing.root, seq);
            }
        } catch (BadEventException e) {
            refuse(record, e.reason(), record.toString());
        }
    }

    /** A file is named by its first record, so that it is known as a repeat whatever it is called and however encoded. */
    private Numbering numbering() {
        return numberings.computeIfAbsent(batch().file(), unused -> {
            Head head = batch().head();
            String schema = batch().first() instanceof Message.Tick tick && tick.quote() != null
                    ? "Quote" + tick.quote().sampled()
                    : batch().first().getClass().getSimpleName();
            CRC32 hash = new CRC32();
            hash.update((schema + List.of(head.publisher(), head.instrument(), head.received(), head.time()))
                    .getBytes(US_ASCII));
            while (!tags.add(Long.toHexString(hash.getValue()))) {
                hash.update(1);
            }
            String tag = Long.toHexString(hash.getValue());
            return new Numbering(
                    tag, "dbn-" + LocalDate.ofEpochDay(Head.dayOf(head.received())) + "-" + tag, new HashMap<>());
        });
    }

    private VenueEvent batch() {
        return requireNonNull(batch);
    }

    private record Numbering(String tag, String source, Map<String, Long> last) {}
}
