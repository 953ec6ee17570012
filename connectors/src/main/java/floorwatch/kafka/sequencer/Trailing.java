package floorwatch.kafka.sequencer;

import floorwatch.event.Times;
import floorwatch.state.Timekeeper;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;

/** Learns how long each input topic's records come after others that have later times, so that those can wait for them. */
final class Trailing {
    private static final long BETWEEN_SAMPLES = 10 * Times.MILLISECOND;
    private static final int MOST_FRONTS = 4;

    /** A trail is forgotten after two spells without it. A spell has so many records, unless it is very long. */
    private static final long SPELL = 30 * Times.SECOND;

    private static final int RECORDS_IN_A_SPELL = 20;
    private static final long LONGEST_SPELL = 1800 * Times.SECOND;

    /** While an input trails, the broker is asked this often whether it is there. A longer silence than the other is an outage. */
    private static final long BETWEEN_CHECKS = 100 * Times.MILLISECOND;

    private static final long OUTAGE = Times.SECOND;

    private static final class Sample {
        long time;
        long arrived;
    }

    private static final class Trail {
        long earlier;
        long present;
        long since;
        long records;
    }

    private final long hold;
    private final long most;
    private final Map<String, Trail> trails = new TreeMap<>();

    /** When the latest event time rose, for each group of feeds whose times are near each other. */
    private final Deque<Deque<Sample>> fronts = new ArrayDeque<>();

    private long answeredAt;
    private long resumedAt;
    private long seenAt;

    Trailing(Duration hold, Duration most, Map<String, Long> known, long now) {
        answeredAt = now;
        resumedAt = now;
        this.hold = hold.toNanos();
        this.most = most.toNanos();
        seenAt = now - this.most;
        known.forEach((topic, trail) -> trail(topic, now).present = trail);
    }

    /** The least that a record is held. */
    long hold() {
        return hold;
    }

    /** The most that it waits. */
    long most() {
        return most;
    }

    /**
     * How long ago the record was overtaken. Only the part of that in which the broker did not have it is learned, since the rest is the
     * sequencer's own delay. In a backlog it says only which partition was read first, so nothing is learned.
     */
    long see(PendingRecord record) {
        seenAt = record.arrivedNanos;
        Deque<Sample> front = frontOf(record);
        long overtaken = 0;
        for (Iterator<Sample> samples = front.descendingIterator(); samples.hasNext(); ) {
            Sample sample = samples.next();
            if (sample.time <= record.time) {
                break;
            }
            overtaken = record.arrivedNanos - sample.arrived;
        }
        if (record.time > front.getLast().time) {
            if (record.arrivedNanos - front.getLast().arrived >= BETWEEN_SAMPLES) {
                front.add(sampleOf(record));
            }
            front.getLast().time = record.time;
            while (front.size() > 1 && record.arrivedNanos - front.getFirst().arrived > 2 * most) {
                front.remove();
            }
        }
        if (record.input.isCaughtUp()) {
            Trail trail = trail(record.input.partition().topic(), record.arrivedNanos);
            trail.records++;
            long late = record.input.absentAfter(record.offset, record.arrivedNanos - overtaken);
            trail.present = late > hold ? Math.max(trail.present, late) : trail.present;
        }
        return overtaken;
    }

    /** How long after it was first due a record waits for the inputs that trail. 0 when none does. */
    long waiting(long now) {
        long longest = 0;
        for (Trail trail : trails.values()) {
            if (now - trail.since > (trail.records < RECORDS_IN_A_SPELL ? LONGEST_SPELL : SPELL)) {
                trail.earlier = trail.present;
                trail.present = 0;
                trail.records = 0;
                trail.since = now;
            }
            longest = Math.max(longest, Math.max(trail.earlier, trail.present));
        }
        return Math.min(most, longest + longest / 2);
    }

    /** Whether an event has come so lately that an earlier one may follow it. */
    boolean isWatching(long now) {
        return now - seenAt < most;
    }

    /**
     * A feed cannot deliver while the broker is away, and that looks like a quiet input. So while one trails, a wait is over only once the
     * broker has answered, and after an outage it begins again.
     *
     * @param check asks the broker where the inputs end, which is done every time {@linkplain #isWatching for a while} after an event, and gives the time of the answer
     * @return whether records may go
     */
    boolean mayRelease(long now, LongSupplier check) {
        boolean trails = waiting(now) > 0;
        if (isWatching(now) || (trails && now - answeredAt >= BETWEEN_CHECKS)) {
            long answered = check.getAsLong();
            resumedAt = answered - answeredAt > OUTAGE ? answered : resumedAt;
            answeredAt = answered;
        }
        if (!trails) {
            answeredAt = Math.max(answeredAt, now);
            resumedAt = answeredAt - most;
        }
        return answeredAt - resumedAt >= most;
    }

    Map<String, Long> known() {
        Map<String, Long> known = new TreeMap<>();
        trails.forEach((topic, trail) -> known.put(topic, Math.max(trail.earlier, trail.present)));
        return known;
    }

    private Trail trail(String topic, long now) {
        Trail trail = trails.get(topic);
        if (trail == null) {
            trail = new Trail();
            trail.since = now;
            trails.put(topic, trail);
        }
        return trail;
    }

    private Deque<Sample> frontOf(PendingRecord record) {
        for (Deque<Sample> front : fronts) {
            if (Math.abs(front.getLast().time - record.time) <= Timekeeper.FAR) {
                return front;
            }
        }
        if (fronts.size() == MOST_FRONTS) {
            Deque<Sample> idlest = Collections.min(
                    fronts, Comparator.comparingLong(front -> front.getLast().arrived - record.arrivedNanos));
            fronts.remove(idlest);
        }
        fronts.addFirst(new ArrayDeque<>(List.of(sampleOf(record))));
        return fronts.getFirst();
    }

    private static Sample sampleOf(PendingRecord record) {
        Sample sample = new Sample();
        sample.time = record.time;
        sample.arrived = record.arrivedNanos;
        return sample;
    }
}
