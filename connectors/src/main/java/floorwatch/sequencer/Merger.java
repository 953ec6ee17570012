package floorwatch.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.input.Ties;
import floorwatch.kafka.FeedMark;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Decides the journal's order. The earliest held record goes once it has been held for the hold time and no lane can
 * still bring an earlier one. The records of one run of {@code feed} go strictly in their own order.
 */
final class Merger {
    /** How long a feed's missing record is waited for: a feed that was killed never sends it. */
    static final long GAP_PATIENCE_NANOS = 10 * Times.SECOND;

    private static final int FEEDS_REMEMBERED = 64;

    /** One run of {@code feed}. Only its next record competes with other records. */
    private static final class Run {
        final NavigableMap<Long, Held> early = new TreeMap<>();
        long next;
        boolean competing;
    }

    private final List<Lane> lanes;
    private final long holdNanos;
    private final Map<Long, Run> runs = new LinkedHashMap<>(16, 0.75f, true);
    private final PriorityQueue<Held> queue = new PriorityQueue<>(Comparator.<Held>comparingLong(held -> held.time)
            .thenComparingInt(held -> held.lane.rank())
            .thenComparingLong(held -> held.offset));
    private int held;
    private long lastRelease;

    /** {@code feeds} gives the number of the next record of each feed that is known. */
    Merger(List<Lane> lanes, Duration hold, Map<Long, Long> feeds, long now) {
        this.lanes = lanes;
        this.holdNanos = hold.toNanos();
        this.lastRelease = now;
        feeds.forEach((feed, next) -> runs.computeIfAbsent(feed, unused -> new Run()).next = next);
    }

    void add(Held record) {
        record.lane.add(record);
        if (record.released) {
            return;
        }
        held++;
        FeedMark mark = record.mark;
        Run run = mark == null ? null : runs.computeIfAbsent(mark.feed(), unused -> new Run());
        if (mark == null
                || run == null
                || mark.number() < run.next
                || run.early.putIfAbsent(mark.number(), record) != null) {
            queue.add(record);
            return;
        }

        promote(run);
    }

    /** How many records wait. */
    int held() {
        return held;
    }

    /** The records that may go now, in order. */
    List<Held> release(long now) {
        giveUpOnGaps(now);
        List<Held> released = new ArrayList<>();
        for (Held first = queue.peek(); first != null && mayGo(first, now); first = queue.peek()) {
            queue.remove();
            boolean placed = first.mark != null || first.event == null;
            for (Held record :
                    placed ? List.of(first) : Ties.inOrder(tiedWith(first), tied -> requireNonNull(tied.event))) {
                record.released = true;
                record.lane.trim();
                released.add(record);
            }
            advance(first);
        }
        held -= released.size();
        lastRelease = released.isEmpty() ? lastRelease : now;
        return released;
    }

    /** The number of the next record of each recent feed. */
    Map<Long, Long> feeds() {
        Iterator<Run> oldestFirst = runs.values().iterator();
        while (runs.size() > FEEDS_REMEMBERED && oldestFirst.hasNext()) {
            if (oldestFirst.next().early.isEmpty()) {
                oldestFirst.remove();
            }
        }
        Map<Long, Long> next = new LinkedHashMap<>();
        runs.forEach((feed, run) -> next.put(feed, run.next));
        return next;
    }

    /** A feed's order is known, so its records need no hold. */
    private boolean mayGo(Held first, long now) {
        if (now - first.arrivedNanos < holdNanos && first.mark == null) {
            return false;
        }
        for (Lane lane : lanes) {
            if (!lane.isPast(first.time)) {
                return false;
            }
        }
        return true;
    }

    private List<Held> tiedWith(Held first) {
        List<Held> tied = new ArrayList<>(List.of(first));
        while (!queue.isEmpty() && queue.element().time == first.time && queue.element().mark == null) {
            tied.add(queue.remove());
        }
        return tied;
    }

    private void advance(Held gone) {
        Run run = gone.mark == null ? null : runs.get(gone.mark.feed());
        if (run != null && run.early.remove(run.next, gone)) {
            run.next++;
            run.competing = false;

            promote(run);
        }
    }

    private void promote(Run run) {
        Held next = run.competing ? null : run.early.get(run.next);
        if (next != null) {
            run.competing = true;
            queue.add(next);
        }
    }

    private void giveUpOnGaps(long now) {
        boolean nothingMoreComes = lanes.stream().allMatch(Lane::isCaughtUp) || now - lastRelease >= GAP_PATIENCE_NANOS;
        for (Run run : runs.values()) {
            if (nothingMoreComes
                    && !run.competing
                    && !run.early.isEmpty()
                    && now - run.early.firstEntry().getValue().arrivedNanos >= GAP_PATIENCE_NANOS) {
                run.next = run.early.firstKey();
                promote(run);
            }
        }
    }
}
