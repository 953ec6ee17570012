package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.state.Era;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class SequencerStateTest {
    /** As format 1 stored it. Never change it: add a sample for a new format. */
    private static final String FORMAT_1 = """
            {"format":1,"journalPartitions":4,"configuredRules":"abc","ownRules":"def","published":true,"nextRequest":7,
             "lanes":[{"topic":"floorwatch.orders","partition":2,"offset":90,"released":"Bg=="}],
             "feeds":{"11":3},"live":true,"latest":1000,"delay":20,"events":5,"heard":[["M","order","2026-03-02T10:00:00Z",17]],
             "topicIds":{"t":"id"},"trails":{"t":2},"timelines":[[0,1]]}""";

    private static final SequencerState STATE = new SequencerState(
            4,
            new RuleState(7, Era.FIRST_RELEASE),
            List.of(InputPartition.Position.of(
                    new TopicPartition("floorwatch.orders", 2),
                    90,
                    BitSet.valueOf(new long[] {6}),
                    new OffsetAndMetadata(90))),
            Map.of(11L, 3L),
            new Ticker.State(true, 1000, 20, false),
            new FeedStatus(5, List.of(new FeedStatus.Last("M", "order", "2026-03-02T10:00:00Z", 17))),
            new SequencerState.Learned(Map.of("t", "id"), Map.of("t", 2L), List.of(List.of(0L, 1L)), false),
            FixChains.State.NONE);

    @Test
    void formatOneOpens() {
        assertThat(SequencerState.parse(FORMAT_1.getBytes(UTF_8))).isEqualTo(STATE);
    }

    @Test
    void whatIsWrittenIsReadBack() {
        Cluster cluster = new Cluster("127.0.0.1:1", new Settings(Map.of()));
        assertThat(SequencerState.parse(STATE.record(cluster).value())).isEqualTo(STATE);
    }

    @Test
    void aLaterFormatIsRefused() {
        byte[] later = FORMAT_1.replace("\"format\":1", "\"format\":3").getBytes(UTF_8);
        assertThatThrownBy(() -> SequencerState.parse(later)).hasMessageContaining("upgrade this instance");
    }
}
