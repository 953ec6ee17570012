package floorwatch.history;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What one trader has lately done of one kind, on one side of one series. Counts and sums over a window take log time. */
public final class ActionLog {
    public static final int EVENTS_KEPT = 50;

    private Action[] actions = new Action[2];
    private int first;
    private int end;

    /** Where the last search ended. A rule asks about the same window on every message, so the next ends close by. */
    private int found;

    /** What the first and last actions would tell, kept here so that most questions are answered without a look at them. */
    private long earliest = Long.MAX_VALUE;

    private long latest = Long.MIN_VALUE;

    /** A late action is counted as if it came now. */
    public void add(Action action, @Nullable Event event) {
        if (end == actions.length) {
            actions = Arrays.copyOfRange(actions, first, first + Math.max(2, 2 * (end - first)));
            end -= first;
            found -= first;
            first = 0;
        }
        action.before = null;
        latest = Math.max(latest, action.time);
        earliest = Math.min(earliest, latest);
        action.time = latest;
        action.event = event;
        actions[end++] = action;
        if (end - first > EVENTS_KEPT) {
            actions[end - 1 - EVENTS_KEPT].event = null;
        }
    }

    /** The actions at or after the time. */
    public ActionWindow since(long time) {
        return first == end || latest < time ? ActionWindow.NONE : new ActionWindow(actions, firstAt(time), end, this);
    }

    public int countSince(long time) {
        return end - firstAt(time);
    }

    void forgetBefore(long time) {
        if (earliest < time) {
            int kept = latest < time ? end : firstAt(time, first);
            Arrays.fill(actions, first, kept, null);
            first = kept;
            earliest = first == end ? Long.MAX_VALUE : actions[first].time;
            latest = first == end ? Long.MIN_VALUE : latest;
        }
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
        for (int stride = 1; actions[high].time < time; stride *= 2) {
            low = high;
            high = Math.min(end - 1, high + stride);
        }
        for (int stride = 1; actions[low].time >= time; stride *= 2) {
            high = low;
            low = Math.max(first, low - stride);
        }
        return ActionWindow.firstAt(actions, low + 1, high, time);
    }

    /** Brings a running total up to date. */
    void sum(Action.Measure measure) {
        int next = end;
        while (next > first && actions[next - 1].totalBefore(measure) == null) {
            next--;
        }
        for (; next < end; next++) {
            actions[next].totalBefore(
                    measure,
                    next == first
                            ? BigDecimal.ZERO
                            : requireNonNull(actions[next - 1].totalBefore(measure))
                                    .add(actions[next - 1].amount(measure)));
        }
    }
}
