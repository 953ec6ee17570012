package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.kernel.Side;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one trader has lately done of one kind, on one side of one series. Counts and sums over a window take log time. */
public final class Trail {
    /** Whose trail, and of what: orders, cancels, replaces, quotes or trades. */
    public record Key(String what, boolean ofAccount, String trader, Side side) {}

    /** One deed, with the totals of all before it. Only the latest deeds keep their event. */
    public record Mark(
            long time,
            long qty,
            BigDecimal dollars,
            long qtyBefore,
            BigDecimal dollarsBefore,
            @Nullable String order,
            @Nullable Event event) {}

    private static final int EVENTS_KEPT = 50;

    private final List<Mark> marks = new ArrayList<>(2);
    private int first;

    /** A late deed is counted as if it came now. */
    public void add(long time, long qty, BigDecimal dollars, @Nullable String order, @Nullable Event event) {
        Mark last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
        marks.add(
                last == null
                        ? new Mark(time, qty, dollars, 0, BigDecimal.ZERO, order, event)
                        : new Mark(
                                Math.max(time, last.time),
                                qty,
                                dollars,
                                last.qtyBefore + last.qty,
                                last.dollarsBefore.add(last.dollars),
                                order,
                                event));
        int aged = marks.size() - 1 - EVENTS_KEPT;
        if (aged >= first) {
            Mark old = marks.get(aged);
            marks.set(aged, new Mark(old.time, old.qty, old.dollars, old.qtyBefore, old.dollarsBefore, null, null));
        }
    }

    /** The deeds at or after the time, oldest first. */
    public List<Mark> since(long time) {
        int low = first;
        for (int high = marks.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (marks.get(middle).time < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return marks.subList(low, marks.size());
    }

    /** Returns whether nothing is left. */
    public boolean forgetBefore(long time) {
        while (first < marks.size() && marks.get(first).time < time) {
            first++;
        }
        if (first > marks.size() / 2) {
            marks.subList(0, first).clear();
            first = 0;
        }
        return marks.isEmpty();
    }
}
