package floorwatch.kafka.sequencer;

import floorwatch.event.Times;
import floorwatch.lifecycle.SteadyClock;
import floorwatch.state.Timekeeper;

/** The present, for a leader. It goes on evenly, and follows a step of the machine's clock only when a live event bears that out. Times are in nanoseconds. */
final class FeedClock {
    private final SteadyClock clock;
    private long origin;
    private long now;
    private long machine;

    FeedClock(SteadyClock clock) {
        this.clock = clock;
        this.origin = clock.now() - clock.elapsed();
    }

    /** Reads the clocks. The other methods go by that reading. */
    long read() {
        now = origin + clock.elapsed();
        machine = clock.machine();
        return now;
    }

    long now() {
        return now;
    }

    /** The latest that the present can be. */
    long latest() {
        return Math.max(now, machine);
    }

    /** Whether the machine's clock has made no step that the feed has not borne out. */
    boolean isSure() {
        return Math.abs(machine - now) < Times.SECOND;
    }

    /** Hears the time of an event that has just been read. */
    void hear(long time) {
        long fromMachine = Math.abs(time - machine);
        if (!isSure() && fromMachine <= Timekeeper.FAR && fromMachine < Math.abs(time - now)) {
            origin += machine - now;
            now = machine;
        }
    }

    /** When an event reached its topic, in milliseconds: the broker's stamp, unless that is of a time to come, or long before an event of this minute. */
    long sent(long stampMillis, long time) {
        long stamp = stampMillis * Times.MILLISECOND;
        boolean wrong = stamp > now + Timekeeper.FAR
                || (stamp < time - Timekeeper.FAR && Math.abs(time - now) <= Timekeeper.FAR);
        return wrong ? now / Times.MILLISECOND : stampMillis;
    }
}
