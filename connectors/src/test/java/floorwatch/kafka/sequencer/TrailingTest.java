package floorwatch.kafka.sequencer;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Times;
import java.time.Duration;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TrailingTest {
    private static final long TENTH = Times.SECOND / 10;

    @Test
    void aQuietFeedThatKeepsUpCostsNoQuestionToTheBroker() {
        Trailing trailing = new Trailing(Duration.ofMillis(50), Duration.ofSeconds(5), Map.of(), 0);

        assertThat(trailing.mayRelease(9 * Times.SECOND, () -> {
                    throw new AssertionError("asked");
                }))
                .isTrue();
    }

    @Test
    void afterAStartOrAnOutageATrailingFeedGetsTheWholeWaitAgain() {
        Trailing trailing =
                new Trailing(Duration.ofMillis(50), Duration.ofSeconds(5), Map.of("executions", 2 * Times.SECOND), 0);

        assertThat(firstRelease(trailing, 1)).isEqualTo(50);
        assertThat(trailing.mayRelease(51 * TENTH, () -> 120 * TENTH)).isFalse();
        assertThat(firstRelease(trailing, 121)).isEqualTo(170);
    }

    private static long firstRelease(Trailing trailing, long fromTenth) {
        return LongStream.range(fromTenth, 290)
                .filter(tenth -> trailing.mayRelease(tenth * TENTH, () -> tenth * TENTH))
                .findFirst()
                .orElse(-1);
    }
}
