package floorwatch.history;

import floorwatch.event.Times;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.reference.Restatement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The best round-lot bid and offer that one series has shown to other markets, over the last few seconds. */
public final class QuoteHistory {
    public static final long KEPT = 10 * Times.SECOND;

    /** What was shown from a moment on. A side that showed nothing is {@link Prices#NONE}. */
    public record Shown(long time, long bid, long ask) {
        public long on(Side side) {
            return side == Side.BUY ? bid : ask;
        }
    }

    private final Deque<Shown> changes = new ArrayDeque<>(2);

    /** What the last change says. Most events change nothing. */
    private long lastBid = Prices.NONE;

    private long lastAsk = Prices.NONE;

    /** Oldest first. */
    public Stream<Shown> changes() {
        return changes.stream();
    }

    public void append(Shown shown) {
        changes.add(shown);
        lastBid = shown.bid;
        lastAsk = shown.ask;
    }

    /** The worst price shown on a side between two moments; {@link Prices#NONE} if there was none at the second. */
    public long worst(Side side, long from, long to) {
        long worst = Prices.NONE;
        for (Iterator<Shown> newest = changes.descendingIterator(); newest.hasNext(); ) {
            Shown shown = newest.next();
            if (shown.time > to) {
                continue;
            }
            worst = side.opposite().better(worst, shown.on(side));
            if (worst == Prices.NONE || shown.time <= from) {
                break;
            }
        }
        return worst;
    }

    public void restate(Restatement change) {
        List<Shown> old = change.keepsPrices() ? List.copyOf(changes) : List.of();
        changes.clear();
        lastBid = Prices.NONE;
        lastAsk = Prices.NONE;
        old.forEach(shown -> append(new Shown(
                shown.time, Prices.restated(shown.bid, change::price), Prices.restated(shown.ask, change::price))));
    }

    public void add(long time, long bid, long ask) {
        if (lastBid == bid && lastAsk == ask) {
            return;
        }
        append(new Shown(changes.isEmpty() ? time : Math.max(time, changes.getLast().time), bid, ask));
        if (changes.getFirst().time >= time - 2 * KEPT) {
            return;
        }
        Shown standing = changes.removeFirst();
        while (!changes.isEmpty() && changes.getFirst().time < time - KEPT) {
            standing = changes.removeFirst();
        }
        changes.addFirst(standing);
    }
}
