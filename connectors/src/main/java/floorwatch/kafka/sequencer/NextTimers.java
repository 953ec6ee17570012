package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Follows when each partition of either stage next has a timer due, so that a quiet journal is given ticks only when they can do something.
 * The stages write that to a topic, as a count of nanoseconds in eight bytes. Only the sequencer's thread calls it.
 */
final class NextTimers implements AutoCloseable {
    /** Longer than a stage takes to tell of the timers that an event, or another timer, has set. */
    private static final long STAYS_AWAKE = 3 * Times.SECOND;

    /** It bounds the delay when a stage cannot tell, and is within a timeline's reach. */
    private static final long LONGEST_SLEEP = 30 * Times.SECOND;

    private final Map<String, Long> due = new ConcurrentHashMap<>();
    private final int tasks;
    private final Follower follower;
    private boolean woken = true;
    private long awakeUntil;
    private long lastTick;

    NextTimers(Cluster cluster, int partitions) {
        tasks = 2 * partitions;
        follower = new Follower(
                cluster,
                List.of(Topic.TIMERS),
                Map.of(),
                (topic, records) -> records.forEach(record -> due.put(
                        new String(record.key(), UTF_8),
                        ByteBuffer.wrap(record.value()).getLong())));
    }

    /** Something has been journaled that may set a timer. */
    void wake() {
        woken = true;
    }

    /** Whether a tick of this time is to be journaled now. */
    boolean need(long tick) {
        if (woken || due.size() < tasks || follower.fault() != null || Collections.min(due.values()) <= tick) {
            woken = false;
            awakeUntil = tick + STAYS_AWAKE;
        }
        boolean needed = tick < awakeUntil || tick - lastTick >= LONGEST_SLEEP;
        lastTick = needed ? tick : lastTick;
        return needed;
    }

    @Override
    public void close() {
        follower.close();
    }
}
