package floorwatch.formats.fix;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.formats.fix.FixLog.Entry;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.PartialMarket;
import floorwatch.formats.source.Source;
import floorwatch.state.Pulses;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** FIX logs. Every message gives an event, is skipped for a stated reason, or is a dead letter; so is every other line. */
public final class FixSource implements Source {
    private static final int ENDED_ORDERS_KEPT = 20_000;
    private static final int SYMBOLS_SHOWN = 10;

    private final List<FixLog> logs;
    private final Timestamps timestamps = new Timestamps();
    private final MergedLogs merged;
    private final Ledger ledger = new Ledger(ENDED_ORDERS_KEPT);

    /** The markets that have been declared, and whether their heartbeats are in the log now. */
    private final Map<String, Boolean> markets = new HashMap<>();

    private final Deque<Item> ready = new ArrayDeque<>();
    private long latest;
    private boolean finished;

    /** One source for all of a command's logs. */
    public FixSource(List<FixLog> logs) {
        this.logs = logs;
        this.merged = new MergedLogs(logs, timestamps);
        ledger.instruments.namesRoots = true;
    }

    @Override
    public @Nullable Item next() {
        if (ready.isEmpty() && !finished) {
            Entry entry = merged.next();
            if (entry == null) {
                finished = true;
                logs.forEach(this::requireUnderstood);
            } else if (entry.message() != null) {
                take(entry, entry.message());
            } else if (entry.other() != null) {
                entry.log().results += entry.other() instanceof Item.Bad ? 1 : 0;
                ready.add(entry.other());
            }
        }
        return ready.poll();
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        logs.forEach(log -> remarks.addAll(log.remarks()));
        remarks.addAll(timestamps.remarks());
        if (!ledger.instruments.unplaced.isEmpty()) {
            String stocks = Source.some(ledger.instruments.unplaced, SYMBOLS_SHOWN);
            remarks.add("No message shows where these trade, so US rules apply only if the sheet of instruments "
                    + "or an event gives their country: " + stocks + ".");
        }
        return remarks;
    }

    private void take(Entry entry, FixMessage message) {
        FixLog log = entry.log();
        log.trading += Translation.isTrading(message) ? 1 : 0;
        log.unread += message.is(35, "J", "P", "AS", "AK", "AJ", "t", "u", "n") ? 1 : 0;
        try {
            Translation translation = Translation.ofParts(message, ledger, merged, part -> true);
            for (Event event : translation.events) {
                if (!markets.containsKey(event.text(Field.MARKET))) {
                    declare(entry, event.text(Field.MARKET), event.stamp(), false);
                }
            }
            followHeartbeats(entry, message);
            translation.declarations.forEach(event -> add(entry, event, true));
            for (int i = 0; i < translation.events.size(); i++) {
                add(entry, translation.events.get(i), i > 0);
            }
            log.results += translation.events.size();
            if (translation.events.isEmpty() && movesTime(message)) {
                EventDraft clock = EventDraft.of(EventType.CLOCK, message.time());
                add(entry, clock.put(Pulses.HEARD_FROM, message.get(49)).build(), false);
            } else if (translation.events.isEmpty()) {
                ready.add(new Item.Skipped(log.lines.name(), entry.line(), translation.skipped));
            }
        } catch (BadEventException e) {
            log.results++;
            ready.add(new Item.Bad(log.lines.name(), entry.line(), e.reason(), entry.raw()));
        }
    }

    /** Quiet shows a silent feed only from a market's first heartbeat to a logout. */
    private void followHeartbeats(Entry entry, FixMessage message) {
        if (Timestamps.isHeartbeat(message)) {
            boolean beating = !message.is(35, "5");
            for (String end : beating ? List.of(message.code(49)) : List.of(message.code(49), message.code(56))) {
                if (markets.getOrDefault(end, beating) != beating) {
                    declare(entry, end, Times.at(latest, ZoneOffset.UTC), beating);
                }
            }
        }
    }

    private void declare(Entry entry, String market, OffsetDateTime time, boolean beating) {
        markets.put(market, beating);
        EventDraft draft = PartialMarket.draft(market, time);
        add(entry, draft.put(Field.MAY_BE_QUIET, beating ? null : true).build(), true);
    }

    private boolean movesTime(FixMessage message) {
        boolean later =
                Timestamps.isHeartbeat(message) && Times.nanos(message.time().toInstant()) > latest;
        return later && !merged.goesBackBefore(message.time());
    }

    private void add(Entry entry, Event event, boolean added) {
        latest = Math.max(latest, event.time());
        ready.add(new Item.Good(entry.log().lines.name(), entry.line(), event, added));
    }

    /** One file may rightly hold only requests, or copies, of what another reports. */
    private void requireUnderstood(FixLog log) {
        boolean anyResult = logs.stream().anyMatch(other -> other.results > 0);
        if (log.results == 0 && (log.trading > 0 ? !anyResult : log.unread > 0)) {
            String cause = log.trading > 0
                    ? "the summary says why, and the session's other direction may be missing"
                    : "they are of types that are not read, or lack their 8=FIX header";
            String reason = "the file has " + (log.trading + log.unread)
                    + " FIX messages about trading, but none gave an event; ";
            ready.add(new Item.Bad(log.lines.name(), log.lines.number(), reason + cause, ""));
        }
    }
}
