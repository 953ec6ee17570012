package floorwatch.formats.lobster;

import static org.apache.commons.collections4.IterableUtils.countMatches;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import floorwatch.formats.text.Lines;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message file as the events of an observed Nasdaq market. An order's id and rank are its reference number, and an
 * execution's id is {@code row} and its row number. The events are numbered, so that their order survives any transport.
 */
public final class LobsterSource implements Source {
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    private static final String MARKET = "NASDAQ";
    private static final int MOST_HEADER_ROWS = 5;

    private final LobsterName name;
    private final String source;
    private final Lines messages;
    private final VisibleOrders visible = new VisibleOrders();
    private final Deque<Item> ready = new ArrayDeque<>();
    private final List<String> remarks;
    private @Nullable Lines book;
    private @Nullable OffsetDateTime time;
    private long seq;

    public LobsterSource(LobsterName name, Lines messages, @Nullable Lines book) {
        this.name = name;
        this.source = "lobster-" + name.date() + "-" + name.start();
        this.messages = messages;
        this.book = book;
        String loss = "an order that may have sunk below the visible levels is forgotten when a trade passes it over.";
        String alone = "No " + name.bookFileName() + " lies beside the message file. Without it, " + loss;
        this.remarks = book == null ? List.of(alone) : List.of();
    }

    @Override
    public @Nullable Item next() {
        if (ready.isEmpty() && messages.nextRecord()) {
            read(messages.text());
        }
        return ready.poll();
    }

    @Override
    public List<String> remarks() {
        return remarks;
    }

    private void read(String line) {
        boolean empty = line.chars().noneMatch(Character::isLetterOrDigit);
        if (empty || (time == null && messages.number() <= MOST_HEADER_ROWS && isHeader(line))) {
            ready.add(new Item.Skipped(messages.name(), messages.number(), "headers and empty rows"));
            return;
        }
        try {
            messages.requireWhole();
            LobsterRow row = LobsterRow.parse(line);
            boolean first = time == null;
            LocalDateTime local = name.date().atTime(LocalTime.ofNanoOfDay(row.nanosOfDay()));
            time = local.atZone(NEW_YORK).toOffsetDateTime();
            if (first) {
                declareMarket(time, true);
            }
            if (book == null) {
                forget(visible.dropPassedOver(row), time);
            }
            add(draft(row, time), false);
            visible.follow(row);
            if (book == null) {
                visible.doubtBehind(row, name.levels());
            }
        } catch (BadEventException e) {
            ready.add(messages.bad(e.reason()));
        }
        if (book != null) {
            forgetUnseen(book);
        }
    }

    private EventDraft draft(LobsterRow row, OffsetDateTime at) {
        String id = Long.toString(row.order());
        BigDecimal price = BigDecimal.valueOf(row.price(), 4);
        if (row.type() == 7) {
            String state = row.price() < 0 ? "halted" : row.price() == 0 ? "preOpen" : "open";
            return EventDraft.of(EventType.TRADING_STATE, at).put(Field.STATE, state);
        } else if (row.type() == 2 || row.type() == 3) {
            EventDraft cancel = EventDraft.of(EventType.CANCEL, at).put(Field.ID, id);
            return cancel.put(Field.QTY, row.type() == 2 ? row.size() : null);
        }
        boolean order = row.type() == 1;
        EventDraft draft = EventDraft.of(order ? EventType.ORDER : EventType.EXECUTION, at);
        draft.put(Field.ID, order ? id : "row" + messages.number()).put(Field.QTY, row.size());
        draft.put(Field.SIDE, row.buy() == order ? "buy" : "sell").put(Field.PRICE, price);
        return order ? draft.put(Field.RANK, row.order()) : draft.put(Field.MAKER, row.type() == 4 ? id : null);
    }

    private void forgetUnseen(Lines levels) {
        boolean more = levels.nextRecord();
        if (more && levels.number() == 1 && isHeader(levels.text())) {
            more = levels.nextRecord();
        }
        if (time == null) {
            return;
        }
        if (!more) {
            String reason = "the order book file ends before the message file, so later matches are not judged";
            ready.add(new Item.Bad(levels.name(), levels.number() + 1, reason, ""));
            declareMarket(time, false);

            book = null;
            return;
        }
        try {
            forget(visible.dropBeyond(levels.text()), time);
        } catch (BadEventException e) {
            ready.add(levels.bad(e.reason()));
        }
    }

    private void forget(List<Long> orders, OffsetDateTime at) {
        orders.forEach(
                id -> add(EventDraft.of(EventType.CANCEL, at).put(Field.ID, id).put(Field.UNSEEN, true), true));
    }

    private void declareMarket(OffsetDateTime at, boolean fullBook) {
        EventDraft market = EventDraft.of(EventType.MARKET, at).put(Field.MARKET, MARKET);
        market.put(Field.RULEBOOK, "nasdaq").put(Field.MODE, "observe").put(Field.MAY_BE_QUIET, true);
        market.put(Field.FULL_HISTORY, false).put(Field.FULL_BOOK, fullBook ? null : false);
        ready.add(new Item.Good(messages.name(), messages.number(), market.build(), true));
    }

    private void add(EventDraft draft, boolean added) {
        draft.put(Field.MARKET, MARKET).put(Field.SYMBOL, name.symbol());
        Event event = draft.put(Field.SOURCE, source).put(Field.SEQ, seq + 1).build();
        seq++;
        ready.add(new Item.Good(messages.name(), messages.number(), event, added));
    }

    /** A row with one bad cell is still a row, and must become a dead letter. */
    private static boolean isHeader(String line) {
        return countMatches(List.of(LobsterRow.cells(line)), cell -> cell.matches("-?[\\d.,]+")) < 3;
    }
}
