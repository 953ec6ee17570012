package floorwatch.kernel;

import java.util.Collection;
import java.util.Collections;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Things due at an event time. Of two due at once, the one set first comes first. */
public final class Timers<T> {
    /** A set timer; also the handle that cancels it. */
    public record Timer<T>(long due, long number, T subject) {}

    private final NavigableSet<Timer<T>> queue = new TreeSet<>((one, other) ->
            one.due != other.due ? Long.compare(one.due, other.due) : Long.compare(one.number, other.number));
    private long count;
    private long nothingDueBefore = Long.MAX_VALUE;

    public Timer<T> set(long due, T subject) {
        Timer<T> timer = new Timer<>(due, count++, subject);
        queue.add(timer);
        nothingDueBefore = Math.min(nothingDueBefore, due);
        return timer;
    }

    public void cancel(@Nullable Timer<T> timer) {
        if (timer != null) {
            queue.remove(timer);
        }
    }

    /** Removes and returns the first timer due at or before the time, if there is one. */
    public @Nullable Timer<T> pollDue(long time) {
        if (time < nothingDueBefore) {
            return null;
        }
        nothingDueBefore = queue.isEmpty() ? Long.MAX_VALUE : queue.first().due;
        return nothingDueBefore <= time ? queue.pollFirst() : null;
    }

    /** The timers still set, in the order in which they will fire. */
    public Collection<Timer<T>> pending() {
        return Collections.unmodifiableCollection(queue);
    }
}
