package floorwatch.kafka.sequencer;

import static floorwatch.event.Times.MILLISECOND;
import static floorwatch.event.Times.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.lifecycle.SteadyClock;
import org.junit.jupiter.api.Test;

class FeedClockTest {
    private static final long START = 1_800_000_000 * SECOND;
    private static final long DAY = 86_400 * SECOND;

    private long step;
    private final FeedClock clock = new FeedClock(new SteadyClock(() -> START + step, () -> 0));

    @Test
    void aStepIsFollowedOnlyWhenALiveEventBearsItOut() {
        for (long stepped : new long[] {DAY, 20 * SECOND, -DAY}) {
            long before = clock.read();
            step += stepped;
            clock.read();
            clock.hear(before - SECOND);
            clock.hear(before + 9 * stepped);
            assertThat(clock.read()).isEqualTo(before);
            assertThat(clock.isSure()).isFalse();
            clock.hear(before + stepped - SECOND);
            assertThat(clock.read()).isEqualTo(before + stepped);
        }
    }

    @Test
    void aBrokersStampIsNotBelievedAgainstThePresent() {
        long now = clock.read() / MILLISECOND;
        long day = DAY / MILLISECOND;
        assertThat(clock.sent(now + day, START - DAY)).isEqualTo(now);
        assertThat(clock.sent(now - day, START)).isEqualTo(now);
        assertThat(clock.sent(now - day, START - DAY)).as("a backlog").isEqualTo(now - day);
    }

    @Test
    void afterAGapTheTicksGoOnAndLeapOnlyToAClockThatHasHeld() {
        Ticker ticker = new Ticker(new Ticker.State(true, START, 0, false));
        for (long second = 0; second < 400; second++) {
            assertThat(ticker.tick(START + DAY + second * SECOND, 0, second < 10)
                            .time())
                    .isEqualTo(START + second * SECOND + 250 * MILLISECOND);
        }
        assertThat(ticker.tick(START + DAY + 401 * SECOND, 0, true).time()).isGreaterThan(START + DAY + 400 * SECOND);
    }
}
