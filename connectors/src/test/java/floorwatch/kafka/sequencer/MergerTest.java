package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.FeedMark;
import floorwatch.kafka.client.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergerTest {
    private static final long HOLD = 50;

    private final InputPartition orders = new InputPartition(0, start("orders", 0));
    private final InputPartition executions = new InputPartition(1, start("executions", 0));
    private final Merger merger = new Merger(List.of(orders, executions), trailing(HOLD), event -> false, Map.of(), 0);

    @Test
    void aRecordIsHeldSoThatAnEarlierOneCanOvertakeIt() {
        caughtUp();
        merger.add(pending(executions, 0, "execution", "x", 2, 0, null));
        assertThat(ids(release(merger, HOLD - 1))).isEmpty();
        merger.add(pending(orders, 0, "order", "tied", 2, 10, null));
        merger.add(pending(orders, 1, "order", "earlier", 1, 20, null));
        assertThat(ids(release(merger, HOLD + 20))).containsExactly("earlier", "tied", "x");
    }

    @Test
    void nothingPassesWhatTheBrokerHasAndHasNotYetGiven() {
        caughtUp();
        merger.add(pending(orders, 0, "order", "later", 2, 0, null));
        executions.written(1, HOLD);
        assertThat(ids(release(merger, Times.SECOND))).isEmpty();
        merger.add(pending(executions, 0, "execution", "x", 1, Times.SECOND, null));
        assertThat(ids(release(merger, Times.SECOND + HOLD))).containsExactly("x", "later");
    }

    @ParameterizedTest
    @CsvSource({"10, 0", "50, 0", "400, 600", "1000, 1500"})
    void aTrailIsHowLongTheBrokerLackedARecordAndNotHowLateItWasRead(long lackedAt, long waits) {
        Trailing trailing = trailing(HOLD);
        Merger learning = new Merger(List.of(orders, executions), trailing, event -> false, Map.of(), 0);
        caughtUp();
        learning.add(pending(orders, 0, "order", "later", 2, 0, null));
        executions.written(0, 5);
        executions.written(0, lackedAt);
        executions.written(1, 1010);
        learning.add(pending(executions, 0, "execution", "x", 1, 1020, null));
        assertThat(trailing.waiting(1020)).isEqualTo(waits);
    }

    @Test
    void nothingPassesALaneThatIsBehind() {
        executions.reached(1, true);
        merger.add(pending(executions, 0, "execution", "x", 5, 0, null));
        merger.add(pending(orders, 0, "order", "a", 4, 0, null));
        assertThat(ids(release(merger, Times.SECOND))).isEmpty();
        merger.add(pending(orders, 1, "order", "b", 6, 0, null));
        assertThat(ids(release(merger, Times.SECOND))).containsExactly("a", "x");
    }

    @Test
    void aLaneThatIsFarAheadIsNotReadUntilTheOthersComeUp() {
        merger.add(pending(executions, 0, "execution", "x", 1, 0, null));
        for (int offset = 0; offset < 3000; offset++) {
            merger.add(pending(orders, offset, "order", "o" + offset, 5, 0, null));
        }
        assertThat(orders.needsReading(merger.horizon())).isFalse();
        assertThat(executions.needsReading(merger.horizon())).isTrue();

        orders.reached(3000, true);
        assertThat(orders.needsReading(merger.horizon())).isTrue();

        orders.reached(3000, false);
        merger.add(pending(executions, 1, "execution", "y", 6, 0, null));
        assertThat(orders.needsReading(merger.horizon())).isTrue();
    }

    @Test
    void aFeedGoesInItsOwnOrderHoweverLateAPartOfItIs() {
        caughtUp();
        merger.add(pending(orders, 0, "order", "second", 1, 0, new FeedMark(7, 1, 1)));
        assertThat(ids(release(merger, Times.SECOND))).isEmpty();
        merger.add(pending(executions, 0, "execution", "first", 1, Times.SECOND, new FeedMark(7, 0, 1)));
        assertThat(ids(release(merger, Times.SECOND))).containsExactly("first", "second");
        assertThat(merger.feeds()).containsEntry(7L, 2L);
    }

    @Test
    void aFeedsRecordThatNeverComesIsGivenUpOn() {
        caughtUp();
        merger.add(pending(orders, 0, "order", "after the gap", 1, 0, new FeedMark(7, 3, 1)));
        assertThat(ids(release(merger, Merger.GAP_PATIENCE_NANOS - 1))).isEmpty();
        assertThat(ids(release(merger, Merger.GAP_PATIENCE_NANOS))).containsExactly("after the gap");
    }

    @Test
    void aRecordThatOvertookAnotherIsNotJournaledAgainAfterARestart() {
        caughtUp();
        merger.add(pending(orders, 0, "order", "slow", 9, HOLD, null));
        merger.add(pending(orders, 2, "order", "fast", 1, 0, null));
        assertThat(ids(release(merger, HOLD))).containsExactly("fast");

        InputPartition reread = new InputPartition(0, orders.position());
        assertThat(reread.position()).isEqualTo(orders.position());
        Merger restarted = new Merger(List.of(reread), trailing(0), event -> false, Map.of(), 0);
        restarted.add(pending(reread, 0, "order", "slow", 9, 0, null));
        restarted.add(pending(reread, 2, "order", "fast", 1, 0, null));
        reread.reached(4, true);
        reread.read(new OffsetAndMetadata(4));
        assertThat(ids(release(restarted, 0))).containsExactly("slow");
        assertThat(reread.position()).isEqualTo(start("orders", 4));
    }

    @Test
    void theClockTicksForLiveEventsAndNotForHistory() {
        Ticker ticker = new Ticker(Ticker.State.FIRST);
        Event event = pending(orders, 0, "order", "a", 1, 0, null).event;
        long nextDay = event.time() + 86_400 * Times.SECOND;
        ticker.saw(event, nextDay / Times.MILLISECOND, nextDay);
        assertThat(ticker.tick(nextDay + 10 * Times.SECOND, 0, true)).isNull();

        Ticker live = new Ticker(Ticker.State.FIRST);
        live.saw(event, event.time() / Times.MILLISECOND + 2000, event.time() + 2 * Times.SECOND);
        assertThat(live.tick(event.time() + 10 * Times.SECOND, 0, true).time())
                .isEqualTo(event.time() + 7500 * Times.MILLISECOND);
    }

    @Test
    void aPauseThatIsOwedFromBeforeDoesNotWaitInFullAgain() {
        Ticker ticker = new Ticker(new Ticker.State(false, 0, 0, true));
        assertThat(ticker.pauses(Times.SECOND)).isFalse();
        assertThat(ticker.pauses(1250 * Times.MILLISECOND)).isTrue();
    }

    private static Trailing trailing(long hold) {
        return new Trailing(Duration.ofNanos(hold), Duration.ofSeconds(5), Map.of(), 0);
    }

    private static List<PendingRecord> release(Merger from, long now) {
        List<PendingRecord> released = new ArrayList<>();
        from.release(now, (record, neighbours) -> released.add(record));
        return released;
    }

    private void caughtUp() {
        orders.reached(0, true);
        executions.reached(0, true);
    }

    private static InputPartition.Position start(String topic, long offset) {
        return InputPartition.Position.of(new TopicPartition(topic, 0), offset);
    }

    private static PendingRecord pending(
            InputPartition input, long offset, String type, String id, int second, long arrived, FeedMark mark) {
        String json =
                "{\"type\":\"%s\",\"time\":\"2004-07-01T10:00:0%dZ\",\"market\":\"M\",\"symbol\":\"X\",\"id\":\"%s\",\"side\":\"buy\",\"qty\":1,\"price\":1}"
                        .formatted(type, second, id);
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>(input.partition().topic(), 0, offset, null, json.getBytes(UTF_8));
        if (mark != null) {
            mark.addTo(record.headers());
        }
        return PendingRecord.decode(
                RecordDecoder.of(new Cluster("", new Settings(Map.of()))), input, record, arrived, Long.MAX_VALUE);
    }

    private static List<String> ids(List<PendingRecord> released) {
        return released.stream().map(pending -> pending.event.text(Field.ID)).toList();
    }
}
