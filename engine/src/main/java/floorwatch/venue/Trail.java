package floorwatch.venue;

import floorwatch.event.Event;
import floorwatch.kernel.Side;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one trader has lately done of one kind, on one side of one series. Counts and sums over a window take log time. */
public final class Trail {
    /** By what the deeds are grouped. */
    public enum Whose {
        MEMBER,
        ACCOUNT,
        OWNER,
        EVERYONE
    }

    /** Whose trail, and of what: orders, cancels, replaces, quotes or trades. */
    public record Key(String what, Whose whose, String trader, Side side) {}

    /** One deed, with the totals of all before it. Only the latest deeds keep their event. */
    public record Mark(
            Deed deed,
            long qtyBefore,
            BigDecimal dollarsBefore,
            @Nullable Event event) {}

    private static final int EVENTS_KEPT = 50;

    private final List<Mark> marks = new ArrayList<>(2);
    private int first;

    /** A late deed is counted as if it came now. */
    public void add(Deed deed, @Nullable Event event) {
        Mark last = marks.isEmpty() ? null : marks.get(marks.size() - 1);
        marks.add(
                last == null
                        ? new Mark(deed, 0, BigDecimal.ZERO, event)
                        : new Mark(
                                deed.at(last.deed.time()),
                                last.qtyBefore + last.deed.qty(),
                                last.dollarsBefore.add(last.deed.dollars()),
                                event));
        int aged = marks.size() - 1 - EVENTS_KEPT;
        if (aged >= first && marks.get(aged).event != null) {
            Mark old = marks.get(aged);
            marks.set(aged, new Mark(old.deed, old.qtyBefore, old.dollarsBefore, null));
        }
    }

    /** The deeds at or after the time, oldest first. */
    public List<Mark> since(long time) {
        List<Mark> kept = marks.subList(first, marks.size());
        return kept.subList(countBefore(kept, time), kept.size());
    }

    /** How many of some marks, oldest first, are before the time. */
    public static int countBefore(List<Mark> marks, long time) {
        int low = 0;
        for (int high = marks.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (marks.get(middle).deed.time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns whether nothing is left. */
    public boolean forgetBefore(long time) {
        while (first < marks.size() && marks.get(first).deed.time() < time) {
            first++;
        }
        if (first > marks.size() / 2) {
            marks.subList(0, first).clear();
            first = 0;
        }
        return marks.isEmpty();
    }
}
