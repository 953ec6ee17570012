package floorwatch.lifecycle;

import floorwatch.event.Times;
import java.time.Instant;
import java.util.function.LongSupplier;

/**
 * The time of day, read once from the machine's clock and counted on from there, so that a step of that clock does not show. It never goes
 * back. It follows a step forward that has lasted for an hour, since that is also how the end of a machine's sleep looks. Times are in
 * nanoseconds since 1970. Any thread may call it.
 */
public final class SteadyClock {
    public static final SteadyClock SYSTEM = new SteadyClock(() -> Times.nanos(Instant.now()), System::nanoTime);

    private static final long BELIEVED_AFTER = 3600 * Times.SECOND;

    private final LongSupplier machine;
    private final LongSupplier elapsed;
    private volatile long origin;
    private volatile long lookedAt;
    private long agreedAt;
    private long leastAhead = Long.MAX_VALUE;

    public SteadyClock(LongSupplier machine, LongSupplier elapsed) {
        this.machine = machine;
        this.elapsed = elapsed;
        origin = machine.getAsLong() - elapsed.getAsLong();
        lookedAt = elapsed.getAsLong();
        agreedAt = lookedAt;
    }

    public long now() {
        long count = elapsed.getAsLong();
        if (count - lookedAt >= Times.SECOND) {
            look(count);
        }
        return origin + count;
    }

    public long millis() {
        return now() / Times.MILLISECOND;
    }

    /** What the machine's clock says, steps and all. */
    public long machine() {
        return machine.getAsLong();
    }

    /** A count that only ever goes on evenly, from no moment in particular. */
    public long elapsed() {
        return elapsed.getAsLong();
    }

    private synchronized void look(long count) {
        lookedAt = count;
        leastAhead = Math.min(leastAhead, machine() - origin - elapsed());
        boolean agrees = leastAhead < Times.SECOND;
        if (agrees || count - agreedAt >= BELIEVED_AFTER) {
            origin += agrees ? 0 : leastAhead;
            agreedAt = count;
            leastAhead = Long.MAX_VALUE;
        }
    }
}
