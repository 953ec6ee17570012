package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.sequencer.EarlierState;
import floorwatch.state.Era;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Where the sequencer stands. It is the last record of the transaction of the journal entries that it covers, on a topic of its
 * own: a consumer group's offsets expire, and cannot say which records beyond an offset have gone already.
 *
 * @param journalPartitions the count over which roots are spread; 0 before anything has been journaled
 * @param feeds the number of the next record of each numbered feed
 */
record SequencerState(
        int journalPartitions,
        RuleState rules,
        List<InputPartition.Position> inputs,
        Map<Long, Long> feeds,
        Ticker.State clock,
        FeedStatus feedStatus,
        Learned learned,
        FixChains.State chains) {
    /**
     * What the sequencer has found out about its inputs.
     *
     * @param topicIds the cluster's id of each input topic to which a position belongs
     * @param trails by topic, in nanoseconds
     * @param timelines the timekeeper's state
     * @param hasRoutes whether there are any {@link StoredRoutes}
     */
    record Learned(
            Map<String, String> topicIds, Map<String, Long> trails, List<List<Long>> timelines, boolean hasRoutes) {
        static final Learned NOTHING = new Learned(Map.of(), Map.of(), List.of(), false);
    }

    private static final StoredFormat<SequencerState> FORMAT =
            new StoredFormat<>(SequencerState.class, 2, EarlierState::upgrade);
    static final byte[] KEY = "state".getBytes(UTF_8);

    /** Before anything has been journaled. */
    static final SequencerState FIRST = new SequencerState(
            0,
            RuleState.FIRST,
            List.of(),
            Map.of(),
            Ticker.State.FIRST,
            FeedStatus.NOTHING,
            Learned.NOTHING,
            FixChains.State.NONE);

    static SequencerState load(Cluster cluster) {
        try (Subscriber subscriber =
                new Subscriber(cluster, List.of(new TopicPartition(cluster.name(Topic.SEQUENCER), 0)))) {
            ConsumerRecord<byte[], byte[]> last =
                    subscriber.lastRecords().values().stream().findAny().orElse(null);
            return last == null ? FIRST : parse(last.value());
        }
    }

    static SequencerState parse(byte[] json) {
        try {
            SequencerState state = FORMAT.read(json);
            if (state.rules.release() > Era.RELEASE) {
                throw new BadEventException("a later Floorwatch wrote it");
            }
            return state;
        } catch (BadEventException e) {
            throw new CannotStartException("the sequencer's state: " + e.reason() + "; upgrade this instance");
        }
    }

    ProducerRecord<byte[], byte[]> record(Cluster cluster) {
        return new ProducerRecord<>(cluster.name(Topic.SEQUENCER), 0, KEY, FORMAT.write(this));
    }
}
