package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.formats.source.Ties;
import floorwatch.kafka.client.FeedMark;
import floorwatch.state.Timekeeper;
import floorwatch.state.Timekeeper.Neighbours;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Decides the journal's order. The earliest held record goes once it has waited for the inputs that trail, and none can
 * still bring an earlier one. The records of one run of {@code feed} go strictly in their own order.
 */
final class Merger {
    /** How long a feed's missing record is waited for: a feed that was killed never sends it. */
    static final long GAP_PATIENCE_NANOS = 10 * Times.SECOND;

    private static final int FEEDS_REMEMBERED = 64;

    /** How long a record that jumps in time waits for the next ones to bear it out. */
    private static final long JUMP_PATIENCE_NANOS = Times.SECOND;

    /** One run of {@code feed}. Only its next record competes with other records. */
    private static final class Run {
        final Map<Long, PendingRecord> early = new HashMap<>();
        long next;
        boolean competing;
    }

    private final List<InputPartition> inputs;
    private final Trailing trailing;
    private final Predicate<Event> jumps;
    private final Map<Long, Run> runs = new LinkedHashMap<>(16, 0.75f, true);
    private final PriorityQueue<PendingRecord> queue = new PriorityQueue<>(Merger::compare);

    /** Records from the future would never come first while others flow, so they are merged among themselves. */
    private final PriorityQueue<PendingRecord> ahead = new PriorityQueue<>(Merger::compare);

    private int pending;
    private long lastRelease;

    /** {@code feeds} gives the number of the next record of each feed that is known. */
    Merger(List<InputPartition> inputs, Trailing trailing, Predicate<Event> jumps, Map<Long, Long> feeds, long now) {
        this.inputs = inputs;
        this.trailing = trailing;
        this.jumps = jumps;
        this.lastRelease = now;
        feeds.forEach((feed, next) -> runs.computeIfAbsent(feed, unused -> new Run()).next = next);
    }

    void add(PendingRecord record) {
        record.input.add(record);
        if (record.released) {
            return;
        }
        pending++;
        FeedMark mark = record.mark;
        if (mark == null && record.event != null) {
            record.dueNanos -= trailing.see(record);
        }
        Run run = mark == null ? null : runs.computeIfAbsent(mark.feed(), unused -> new Run());
        if (mark == null
                || run == null
                || mark.number() < run.next
                || run.early.putIfAbsent(mark.number(), record) != null) {
            queueOf(record).add(record);
            return;
        }

        promote(run);
    }

    /** How many records wait. */
    int pending() {
        return pending;
    }

    /** No input is expected to bring a record from before this time. */
    long horizon() {
        return inputs.stream().mapToLong(InputPartition::horizon).min().orElse(Long.MAX_VALUE);
    }

    /** Whether the broker has unread records that may be from before this time. */
    boolean isWithheld(long time) {
        return inputs.stream().anyMatch(input -> input.withholds(time));
    }

    /** Gives the records that may go now, in order, and with each that jumps in time its neighbours. */
    void release(long now, BiConsumer<PendingRecord, Neighbours> taker) {
        giveUpOnGaps(now);
        int before = pending;
        for (int left = -1; left != pending; ) {
            left = pending;
            release(queue, now, taker);
            release(ahead, now, taker);
        }
        lastRelease = pending == before ? lastRelease : now;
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

    private void release(PriorityQueue<PendingRecord> from, long now, BiConsumer<PendingRecord, Neighbours> taker) {
        long horizon = horizon();
        long waiting = trailing.waiting(now);
        for (PendingRecord first = from.peek();
                first != null && (first.time < horizon || horizon == Long.MAX_VALUE) && hasWaited(first, now, waiting);
                first = from.peek()) {
            from.remove();
            if (first.mark != null || first.event == null || !isTied(first)) {
                horizon = Math.min(horizon, let(first, taker));
            } else {
                for (PendingRecord record : Ties.inOrder(tiedWith(first), tied -> requireNonNull(tied.event))) {
                    horizon = Math.min(horizon, let(record, taker));
                }
            }
            advance(first);
        }
    }

    /** A feed's order is known, so its records need no hold. One that fills its input cannot wait for others. */
    private boolean hasWaited(PendingRecord first, long now, long waiting) {
        long held = now - first.arrivedNanos;
        if (held < JUMP_PATIENCE_NANOS
                && isJump(first)
                && !first.ahead
                && !isLive(first)
                && !first.input.isFull()
                && neighbours(first).after().size() < Timekeeper.NEIGHBOURS) {
            return false;
        }
        if (first.mark != null || held < trailing.hold()) {
            return first.mark != null;
        }
        if (now - first.dueNanos < waiting && inputs.stream().noneMatch(InputPartition::isFull)) {
            return false;
        }
        return held >= trailing.most() || !isWithheld(first.time);
    }

    private boolean isJump(PendingRecord record) {
        return record.event != null && jumps.test(record.event);
    }

    private static boolean isLive(PendingRecord record) {
        return Math.abs(record.time - record.sentMillis * Times.MILLISECOND) <= Timekeeper.FAR;
    }

    private Neighbours neighbours(PendingRecord record) {
        FeedMark mark = record.mark;
        Run run = mark == null ? null : runs.get(mark.feed());
        Stream<PendingRecord> after = mark == null || run == null
                ? record.input.after(record)
                : LongStream.iterate(mark.number() + 1, run.early::containsKey, number -> number + 1)
                        .mapToObj(run.early::get);
        return new Neighbours(
                mark == null ? record.before : Long.MAX_VALUE,
                after.flatMap(next -> Stream.ofNullable(next.event))
                        .limit(Timekeeper.NEIGHBOURS)
                        .toList());
    }

    private PriorityQueue<PendingRecord> queueOf(PendingRecord record) {
        return record.ahead ? ahead : queue;
    }

    private static int compare(PendingRecord one, PendingRecord other) {
        if (one.time != other.time) {
            return Long.compare(one.time, other.time);
        }
        int byInput = Integer.compare(one.input.rank(), other.input.rank());
        return byInput != 0 ? byInput : Long.compare(one.offset, other.offset);
    }

    /** Returns the horizon of the record's input, which draws in when the input stops being full. */
    private long let(PendingRecord record, BiConsumer<PendingRecord, Neighbours> taker) {
        taker.accept(record, isJump(record) ? neighbours(record) : Neighbours.NONE);
        record.released = true;
        record.input.trim();
        pending--;
        return record.input.horizon();
    }

    private boolean isTied(PendingRecord first) {
        PendingRecord next = queueOf(first).peek();
        return next != null && next.time == first.time && next.mark == null;
    }

    private List<PendingRecord> tiedWith(PendingRecord first) {
        List<PendingRecord> tied = new ArrayList<>(List.of(first));
        while (isTied(first)) {
            tied.add(queueOf(first).remove());
        }
        return tied;
    }

    private void advance(PendingRecord gone) {
        Run run = gone.mark == null ? null : runs.get(gone.mark.feed());
        if (run != null && run.early.remove(run.next, gone)) {
            run.next++;
            run.competing = false;

            promote(run);
        }
    }

    private void promote(Run run) {
        PendingRecord next = run.competing ? null : run.early.get(run.next);
        if (next != null) {
            run.competing = true;
            queueOf(next).add(next);
        }
    }

    private void giveUpOnGaps(long now) {
        boolean nothingMoreComes =
                inputs.stream().allMatch(InputPartition::isCaughtUp) || now - lastRelease >= GAP_PATIENCE_NANOS;
        for (Run run : runs.values()) {
            if (nothingMoreComes && !run.competing && !run.early.isEmpty()) {
                long lowest = Collections.min(run.early.keySet());
                if (now - requireNonNull(run.early.get(lowest)).arrivedNanos >= GAP_PATIENCE_NANOS) {
                    run.next = lowest;
                    promote(run);
                }
            }
        }
    }
}
