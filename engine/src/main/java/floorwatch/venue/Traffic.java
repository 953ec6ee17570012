package floorwatch.venue;

import floorwatch.event.Times;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is usual in one series: its latest order sizes, its messages in each recent second, and each member's totals for the day. */
public final class Traffic {
    /** How far back messages are counted. */
    public static final long SECONDS_KEPT = 90;

    private static final int SIZES_KEPT = 64;
    private static final long IDLE = 3_600 * Times.SECOND;

    /** The size of an owner's latest order or side of a quote, so that a busy market maker counts once. */
    public record Size(@Nullable String owner, long qty) {}

    /** A member's messages and fills in a day. */
    public record Totals(long messages, long messageQty, long trades, long tradeQty) {
        public static final Totals NONE = new Totals(0, 0, 0, 0);

        Totals plus(Totals more) {
            return new Totals(
                    messages + more.messages,
                    messageQty + more.messageQty,
                    trades + more.trades,
                    tradeQty + more.tradeQty);
        }
    }

    /** How many messages came in one second since 1970. */
    public record Second(long number, long messages) {}

    private final Deque<Size> sizes = new ArrayDeque<>(2);
    private final Deque<Second> seconds = new ArrayDeque<>(2);
    private final Map<String, Totals> totals = new LinkedHashMap<>(2);
    private long dayEnds;

    /** Oldest first. */
    public Deque<Size> sizes() {
        return sizes;
    }

    /** Oldest first. */
    public Deque<Second> seconds() {
        return seconds;
    }

    public Map<String, Totals> totals() {
        return totals;
    }

    /** The midnight that ends the day of the totals. */
    public long dayEnds() {
        return dayEnds;
    }

    public void dayEnds(long time) {
        dayEnds = time;
    }

    void message(long time, @Nullable Size size) {
        long now = time / Times.SECOND;
        Second last = seconds.isEmpty() || seconds.getLast().number < now ? new Second(now, 0) : seconds.removeLast();
        seconds.add(new Second(last.number, last.messages + 1));
        while (seconds.getFirst().number < now - SECONDS_KEPT) {
            seconds.removeFirst();
        }
        if (size != null) {
            if (size.owner != null) {
                sizes.removeIf(earlier -> size.owner.equals(earlier.owner));
            }
            sizes.add(size);
        }
        if (sizes.size() > SIZES_KEPT) {
            sizes.removeFirst();
        }
    }

    void count(Scope scope, @Nullable String member, Totals more) {
        if (member == null) {
            return;
        }
        if (scope.time() >= dayEnds) {
            totals.clear();
            dayEnds = Times.nanos(Times.at(scope.time(), scope.zone())
                    .toLocalDate()
                    .plusDays(1)
                    .atStartOfDay(scope.zone())
                    .toInstant());
        }
        totals.merge(member, more, Totals::plus);
    }

    void forgetOld(long now) {
        if (now >= dayEnds) {
            totals.clear();
        }
        if (!seconds.isEmpty() && now - seconds.getLast().number * Times.SECOND > IDLE) {
            seconds.clear();
            sizes.clear();
        }
    }

    boolean isEmpty() {
        return seconds.isEmpty() && totals.isEmpty();
    }
}
