package floorwatch.lifecycle;

import static floorwatch.event.Times.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.utils.Time;
import org.junit.jupiter.api.Test;

class SteadyClockTest {
    private static final long START = 1_800_000_000 * SECOND;
    private static final long HOUR = 3600 * SECOND;

    private long elapsed;
    private long step;
    private final SteadyClock clock = new SteadyClock(() -> START + elapsed + step, () -> elapsed);

    @Test
    void itFollowsOnlyAStepForwardThatLasts() {
        assertThat(aheadAfter(24 * HOUR, HOUR / 2)).isZero();
        assertThat(aheadAfter(0, SECOND)).isZero();
        assertThat(aheadAfter(24 * HOUR, HOUR * 3 / 4)).isZero();
        assertThat(aheadAfter(-2 * HOUR, 3 * HOUR)).isZero();
        assertThat(aheadAfter(8 * HOUR, HOUR + SECOND)).isEqualTo(8 * HOUR);
    }

    @Test
    void kafkaKeepsIt() {
        assertThat(Time.SYSTEM.getClass().getProtectionDomain().getCodeSource())
                .isEqualTo(SteadyClock.class.getProtectionDomain().getCodeSource());
    }

    private long aheadAfter(long stepped, long lasting) {
        step = stepped;
        for (long end = elapsed + lasting; elapsed < end; clock.now()) {
            elapsed += SECOND;
        }
        return clock.now() - START - elapsed;
    }
}
