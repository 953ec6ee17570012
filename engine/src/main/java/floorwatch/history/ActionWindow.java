package floorwatch.history;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some actions, oldest first. It is a view of a log, and must not be kept beyond the fact at hand. */
public final class ActionWindow {
    public static final ActionWindow NONE = new ActionWindow(new Action[0], 0, 0, null);

    private final Action[] actions;
    private final int from;
    private final int to;

    /** Null once actions have been picked out, since the log's running totals then no longer hold. */
    private final @Nullable ActionLog unbroken;

    ActionWindow(Action[] actions, int from, int to, @Nullable ActionLog unbroken) {
        this.actions = actions;
        this.from = from;
        this.to = to;
        this.unbroken = unbroken;
    }

    /** Actions from any logs, put in order of time. */
    public static ActionWindow of(Stream<Action> some) {
        Action[] sorted = some.sorted(Comparator.comparingLong(Action::time)).toArray(Action[]::new);
        return new ActionWindow(sorted, 0, sorted.length, null);
    }

    public int size() {
        return to - from;
    }

    public Action get(int index) {
        return actions[from + index];
    }

    /** {@link Long#MIN_VALUE} if there is none. */
    public long lastTime() {
        return from == to ? Long.MIN_VALUE : actions[to - 1].time;
    }

    public ActionWindow since(long time) {
        return part(firstAt(time), to);
    }

    public ActionWindow before(long time) {
        return part(from, firstAt(time));
    }

    /** The last so many. */
    public ActionWindow latest(int count) {
        return part(Math.max(from, to - count), to);
    }

    public ActionWindow where(Predicate<Action> test) {
        Action[] kept = NONE.actions;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (test.test(actions[i])) {
                kept = count == 0 ? new Action[to - i] : kept;
                kept[count++] = actions[i];
            }
        }
        return count == 0 ? NONE : new ActionWindow(kept, 0, count, null);
    }

    /** The fills that took liquidity. Most traders only take or only rest, and the running totals then answer at once. */
    public ActionWindow taken() {
        BigDecimal taken = total(Action.Measure.TAKEN);
        return taken.signum() == 0
                ? NONE
                : taken.compareTo(total(Action.Measure.QUANTITY)) == 0 ? this : where(Action::aggressive);
    }

    public BigDecimal total(Action.Measure measure) {
        if (unbroken != null && size() > 1) {
            unbroken.sum(measure);
            return requireNonNull(actions[to - 1].totalBefore(measure))
                    .add(actions[to - 1].amount(measure))
                    .subtract(actions[from].totalBefore(measure));
        }
        BigDecimal total = BigDecimal.ZERO;
        for (int i = from; i < to; i++) {
            total = total.add(actions[i].amount(measure));
        }
        return total;
    }

    public Action[] toArray() {
        return Arrays.copyOfRange(actions, from, to);
    }

    public Stream<Action> stream() {
        return Arrays.stream(actions, from, to);
    }

    /** The index of the first action at or after the time. */
    private int firstAt(long time) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (actions[middle].time < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private ActionWindow part(int start, int end) {
        return start == end ? NONE : new ActionWindow(actions, start, end, unbroken);
    }
}
