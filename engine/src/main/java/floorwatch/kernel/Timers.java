package floorwatch.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Things due at an event time. Of two due at once, the one set first comes first. */
public final class Timers<T> {
    /** A set timer; also the handle that cancels it. */
    public record Timer<T>(long due, long number, T subject) {}

    private final NavigableSet<Timer<T>> queue = new TreeSet<>(Timers::compare);
    private final Map<Integer, NavigableSet<Timer<T>>> parked = new TreeMap<>();
    private long count;
    private long nothingDueBefore = Long.MAX_VALUE;

    public Timer<T> set(long due, T subject) {
        Timer<T> timer = new Timer<>(due, count++, subject);
        add(timer);
        return timer;
    }

    public void cancel(@Nullable Timer<T> timer) {
        if (timer != null && !queue.remove(timer)) {
            parked.values().forEach(timers -> timers.remove(timer));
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

    /** When the first timer of such a subject is due, or {@link Long#MAX_VALUE}. Parked ones are left out. */
    public long firstDue(Predicate<T> which) {
        return queue.stream()
                .filter(timer -> which.test(timer.subject))
                .mapToLong(Timer::due)
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    public Collection<Timer<T>> pending() {
        NavigableSet<Timer<T>> all = new TreeSet<>(queue);
        parked.values().forEach(all::addAll);
        return all;
    }

    /** Keeps a timer that has been polled, until its own clock reaches it. */
    public void park(Timer<T> timer, int clock) {
        parked.computeIfAbsent(clock, unused -> new TreeSet<>(Timers::compare)).add(timer);
    }

    /** Lets a clock's parked timers be polled again, as far as they are due by its time. */
    public void unpark(int clock, long time) {
        NavigableSet<Timer<T>> timers = parked.isEmpty() ? null : parked.get(clock);
        while (timers != null && !timers.isEmpty() && timers.first().due <= time) {
            add(requireNonNull(timers.pollFirst()));
        }
    }

    private void add(Timer<T> timer) {
        queue.add(timer);
        nothingDueBefore = Math.min(nothingDueBefore, timer.due);
    }

    private static int compare(Timer<?> one, Timer<?> other) {
        return one.due != other.due ? Long.compare(one.due, other.due) : Long.compare(one.number, other.number);
    }
}
