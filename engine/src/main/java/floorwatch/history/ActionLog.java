package floorwatch.history;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one trader has lately done of one kind, on one side of one series. Counts and sums over a window take log time. */
public final class ActionLog {
    public static final int EVENTS_KEPT = 50;

    private static final Action[] NO_ACTIONS = {};
    private static final long[] NO_TIMES = {};

    final LogKind kind;
    final String trader;
    final int hash;

    /** The next in its place of the series' table. */
    @Nullable
    ActionLog next;

    /** A whole log has the first of these, and any other the second. */
    private Action[] actions = NO_ACTIONS;

    private long[] times = NO_TIMES;

    private int first;
    private int end;

    /** Where the last search ended. A rule asks about the same window on every message, so the next ends close by. */
    private int found;

    /** What the first and last actions would tell, kept here so that most questions are answered without a look at them. */
    private long earliest = Long.MAX_VALUE;

    private long latest = Long.MIN_VALUE;

    ActionLog(LogKind kind, String trader) {
        this.kind = kind;
        this.trader = trader;
        this.hash = trader.hashCode();
    }

    public LogKind kind() {
        return kind;
    }

    public String trader() {
        return trader;
    }

    /** For a whole log. A late action is counted as if it came now. */
    public void add(Action action, @Nullable Event event) {
        if (end == actions.length) {
            actions = Arrays.copyOfRange(actions, first, first + Math.max(2, 2 * (end - first)));
            startAtFront();
        }
        action.before = null;
        action.time = reach(action.time);
        action.event = event;
        actions[end++] = action;
        if (end - first > EVENTS_KEPT) {
            actions[end - 1 - EVENTS_KEPT].event = null;
        }
    }

    /** The same for a log that only counts. */
    public void add(long time) {
        if (end == times.length) {
            long[] room = 8L * (end - first) < 7L * times.length ? times : new long[2 + 3 * (end - first) / 2];
            System.arraycopy(times, first, room, 0, end - first);
            times = room;
            startAtFront();
        }
        times[end++] = reach(time);
    }

    /** The actions of a whole log at or after the time. */
    public ActionWindow since(long time) {
        return first == end || latest < time ? ActionWindow.NONE : new ActionWindow(actions, firstAt(time), end, this);
    }

    /** A copy of the times in a log that only counts. */
    public long[] times() {
        return Arrays.copyOfRange(times, first, end);
    }

    public void forgetBefore(long time) {
        if (earliest < time) {
            int kept = latest < time ? end : firstAt(time, first);
            if (kind.whole()) {
                Arrays.fill(actions, first, kept, null);
            }
            first = kept;
            earliest = first == end ? Long.MAX_VALUE : timeAt(first);
            latest = first == end ? Long.MIN_VALUE : latest;
        }
    }

    int countSince(long time) {
        return end - firstAt(time);
    }

    /** {@link Long#MIN_VALUE} if it is empty. */
    long latest() {
        return latest;
    }

    boolean isEmpty() {
        return first == end;
    }

    /** In a whole log, puts what the function makes of each action concerned in its place, or nothing if that is null. */
    void change(Predicate<Action> concerned, Function<Action, @Nullable Action> amendment) {
        if (kind.whole() && since(Long.MIN_VALUE).stream().anyMatch(concerned)) {
            Action[] old = since(Long.MIN_VALUE).toArray();
            actions = actions.clone();
            forgetBefore(Long.MAX_VALUE);
            for (Action action : old) {
                Action kept = concerned.test(action) ? amendment.apply(action) : action;
                if (kept != null) {
                    add(kept, action.event);
                }
            }
        }
    }

    /** Brings a running total up to date. */
    void sum(Action.Measure measure) {
        int at = end;
        while (at > first && actions[at - 1].totalBefore(measure) == null) {
            at--;
        }
        for (; at < end; at++) {
            actions[at].totalBefore(
                    measure,
                    at == first
                            ? BigDecimal.ZERO
                            : requireNonNull(actions[at - 1].totalBefore(measure))
                                    .add(actions[at - 1].amount(measure)));
        }
    }

    private void startAtFront() {
        end -= first;
        found -= first;
        first = 0;
    }

    private long reach(long time) {
        latest = Math.max(latest, time);
        earliest = Math.min(earliest, latest);
        return latest;
    }

    private long timeAt(int index) {
        return kind.whole() ? actions[index].time : times[index];
    }

    private int firstAt(long time) {
        if (latest < time || earliest >= time) {
            return latest < time ? end : first;
        }
        found = firstAt(time, Math.max(first, Math.min(found, end - 1)));
        return found;
    }

    /** Goes out from a guess in ever longer strides. The first action must be before the time, and the last must not. */
    private int firstAt(long time, int guess) {
        int low = guess;
        int high = guess;
        for (int stride = 1; timeAt(high) < time; stride *= 2) {
            low = high;
            high = Math.min(end - 1, high + stride);
        }
        for (int stride = 1; timeAt(low) >= time; stride *= 2) {
            high = low;
            low = Math.max(first, low - stride);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (timeAt(middle) < time) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
