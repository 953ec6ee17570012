package floorwatch.kafka.sequencer;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code clock} events, so that timers fire in a quiet market. It does so only while event time is near the wall
 * clock: history can be fed without its timers being fired by today's time. For history it says instead when the input has
 * paused, since verdicts and the trader stage may be waiting for time to move on.
 */
final class Ticker {
    private static final long NEAR = 300 * Times.SECOND;
    private static final long INTERVAL = 250 * Times.MILLISECOND;

    private static final long PAUSE = Times.SECOND;
    /** Counts towards a pause that is owed from before. If each new leader waited in full, one whose id expires meanwhile would never write it. */
    private static final long TAKING_OVER = 750 * Times.MILLISECOND;

    /** Ticks stay this far behind, so that an event on its way is not overtaken by the timer that it should beat. */
    private static final long MARGIN = 500 * Times.MILLISECOND;

    /**
     * What is kept across restarts.
     *
     * @param latest the latest time in the journal
     * @param delay how long the last event took to reach the broker
     * @param owesPause whether an event has been journaled with no tick or pause to follow it
     */
    record State(boolean live, long latest, long delay, boolean owesPause) {
        static final State FIRST = new State(false, 0, 0, false);
    }

    private boolean live;
    private long latest;
    private long delay;
    private boolean owesPause;
    private long lastSeen;

    /** How far the ticks are behind the present, and since when. */
    private long heldBack;

    private long heldSince;

    Ticker(State state) {
        owesPause = state.owesPause;
        live = state.live;
        latest = state.latest;
        delay = state.delay;
    }

    /** Follows a journaled event. A live feed's backlog is still live, though the wall clock has moved on. */
    void saw(Event event, long sentMillis, long now) {
        boolean describes = event.type() == EventType.MARKET
                || event.type() == EventType.PARTICIPANT
                || event.type() == EventType.INSTRUMENT;
        if (!describes) {
            long sent = sentMillis * Times.MILLISECOND;
            boolean near = Math.abs(now - event.time()) <= NEAR;
            live = near
                    || (live && (event.time() < latest || event.time() > now || Math.abs(sent - event.time()) <= NEAR));
            heldBack = near ? 0 : heldBack;
            delay = near ? Math.max(0, Math.min(NEAR, sent - event.time())) : delay;
        }
        latest = Math.max(latest, Math.min(event.time(), now));
        owesPause = !live;
        lastSeen = now;
    }

    /**
     * The tick that is due, if one is. Call it only when no input waits. After a gap, as at a start, the ticks go on from where they were. They leap to the
     * present only when the machine's clock has kept to it for some minutes: it may have been wrong at the start.
     */
    @Nullable
    Event tick(long now, long trailing, boolean sure) {
        long time = now - Math.max(delay, trailing) - MARGIN - heldBack;
        if (!live || time < latest + INTERVAL) {
            return null;
        }
        if (time - latest > NEAR) {
            heldBack += time - latest - INTERVAL;
            heldSince = now;
            time = latest + INTERVAL;
        } else if (sure && now - heldSince >= NEAR) {
            time += heldBack;
            heldBack = 0;
        }
        latest = time;
        return EventDraft.of(EventType.CLOCK, Times.at(time, ZoneOffset.UTC)).build();
    }

    /** Whether a pause is to be journaled now. Call it only when no input waits. */
    boolean pauses(long now) {
        lastSeen = lastSeen == 0 ? now - TAKING_OVER : lastSeen;
        boolean due = owesPause && now - lastSeen >= PAUSE;
        owesPause &= !due;
        return due;
    }

    State state() {
        return new State(live, latest, delay, owesPause);
    }
}
