package org.apache.kafka.common.utils;

import floorwatch.lifecycle.Pauses;
import floorwatch.lifecycle.SteadyClock;
import java.time.Duration;

/**
 * Gives Kafka the {@link SteadyClock}, by standing before Kafka's own class of this name on the class path. Its clients, Streams and the broker time
 * heartbeats, commits and retries by the time of day, so after a step back they would wait for as long as the step was. The clients take no other clock.
 */
final class SystemTime implements Time {
    private static final SystemTime STEADY = new SystemTime();

    private SystemTime() {}

    public static SystemTime getSystemTime() {
        return STEADY;
    }

    @Override
    public long milliseconds() {
        return SteadyClock.SYSTEM.millis();
    }

    @Override
    public long nanoseconds() {
        return System.nanoTime();
    }

    @Override
    public void sleep(long millis) {
        Pauses.pause(Duration.ofMillis(millis));
    }
}
