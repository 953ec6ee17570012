package floorwatch.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenTransactionTest {
    private static final long START = 1_000_000;

    private final OpenTransaction transaction = new OpenTransaction();

    @Test
    void outputsAreDueOnceALookFindsNoNewRecordHoweverLateTheyAre() {
        transaction.took(START - 60_000, START, true);

        assertThat(transaction.isDue(START + 1)).isFalse();
        assertThat(transaction.isDue(START + 2)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-5000, 20", "0, 20", "300, 150", "60000, 1000"})
    void whileRecordsKeepComingOutputsWaitHalfAsLongAsTheyWereLateWithinBounds(long late, long wait) {
        assertThat(busyUntilDue(START, late, true)).isEqualTo(wait);
        assertThat(transaction.betweenLooks()).isBetween(1L, wait);
    }

    @Test
    void offsetsAloneWaitEvenInAnIdleThreadUntilAnOutputJoinsThem() {
        transaction.took(START, START, false);

        assertThat(transaction.isDue(START + 1)).isFalse();
        assertThat(transaction.isDue(START + 2)).isFalse();
        assertThat(busyUntilDue(START + 50, 0, true)).isEqualTo(20);
    }

    @Test
    void anIdleThreadKeepsLateOffsetsNoLongerThanFreshOnes() {
        transaction.took(START - 60_000, START, false);

        assertThat(transaction.isDue(START + 20)).isFalse();
        assertThat(transaction.isDue(START + 199)).isFalse();
        assertThat(transaction.isDue(START + 200)).isTrue();
    }

    @Test
    void theNextTransactionKnowsNothingOfTheLast() {
        assertThat(busyUntilDue(START, 60_000, true)).isEqualTo(1000);
        transaction.end();

        assertThat(transaction.isOpen()).isFalse();
        assertThat(busyUntilDue(START + 5000, 0, false)).isEqualTo(200);
    }

    /** Takes a record and a look each millisecond, and gives how many went by. */
    private long busyUntilDue(long from, long late, boolean outputs) {
        long now = from - 1;
        do {
            now++;
            transaction.took(now - late, now, outputs);
        } while (!transaction.isDue(now) && now < from + 10_000);
        return now - from;
    }
}
