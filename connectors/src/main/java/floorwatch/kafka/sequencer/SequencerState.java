package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.event.Fields;
import floorwatch.event.Values;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.sequencer.EarlierState;
import floorwatch.state.Era;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Where the sequencer stands. It is written in the transaction of the journal entries that it covers, to a topic of its
 * own: a consumer group's offsets expire, and cannot say which records beyond an offset have gone already.
 *
 * @param journalPartitions the count over which roots are spread; 0 before anything has been journaled
 *
 */
record SequencerState(
        int journalPartitions,
        RuleState rules,
        Map<TopicPartition, InputPartition.Position> inputs,
        Map<Long, Long> feeds,
        Ticker.State clock,
        FeedStatus feedStatus,
        Learned learned) {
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

        static Learned of(Map<String, Object> state) {
            return new Learned(
                    byName(state.get("topicIds"), String.class),
                    byName(state.get("trails"), Long.class),
                    ((List<?>) state.getOrDefault("timelines", List.of()))
                            .stream()
                                    .map(line -> ((List<?>) line)
                                            .stream().map(Long.class::cast).toList())
                                    .toList(),
                    Values.isTrue(state.get("hasRoutes")));
        }

        private static <T> Map<String, T> byName(@Nullable Object json, Class<T> type) {
            Map<String, T> values = new TreeMap<>();
            if (json instanceof Map<?, ?> fields) {
                fields.forEach((name, value) -> values.put((String) name, type.cast(value)));
            }
            return values;
        }
    }

    /** Before anything has been journaled. */
    static final SequencerState FIRST = new SequencerState(
            0, RuleState.FIRST, Map.of(), Map.of(), Ticker.State.FIRST, FeedStatus.NOTHING, Learned.NOTHING);

    private static final long FORMAT = 2;
    static final byte[] KEY = "state".getBytes(UTF_8);

    static SequencerState load(Cluster cluster) {
        try (Subscriber subscriber =
                new Subscriber(cluster, List.of(new TopicPartition(cluster.name(Topic.SEQUENCER), 0)))) {
            ConsumerRecord<byte[], byte[]> last =
                    subscriber.lastRecords().values().stream().findAny().orElse(null);
            return last == null ? FIRST : parse(last.value());
        }
    }

    static SequencerState parse(byte[] json) {
        Map<String, Object> fields = EarlierState.upgrade(JsonReader.object(json));
        if (!Objects.equals(fields.get("format"), FORMAT) || whole(fields, "release") > Era.RELEASE) {
            throw new CannotStartException("the sequencer's state is of format " + fields.get("format")
                    + ", which a later Floorwatch wrote; upgrade this instance");
        }
        Map<TopicPartition, InputPartition.Position> inputs = new HashMap<>();
        for (Object item : (List<?>) field(fields, "lanes")) {
            Map<?, ?> input = (Map<?, ?>) item;
            inputs.put(
                    new TopicPartition((String) field(input, "topic"), (int) whole(input, "partition")),
                    new InputPartition.Position(
                            whole(input, "offset"),
                            BitSet.valueOf(Base64.getDecoder().decode((String) field(input, "released"))),
                            new OffsetAndMetadata(
                                    whole(input, input.containsKey("read") ? "read" : "offset"),
                                    Optional.ofNullable((Long) input.get("epoch"))
                                            .map(Long::intValue),
                                    "")));
        }
        Map<Long, Long> feeds = new LinkedHashMap<>();
        ((Map<?, ?>) field(fields, "feeds"))
                .forEach((feed, next) -> feeds.put(Long.valueOf((String) feed), (Long) next));
        Ticker.State clock = new Ticker.State(
                (Boolean) field(fields, "live"),
                whole(fields, "latest"),
                whole(fields, "delay"),
                Values.isTrue(fields.get("owesPause")));
        return new SequencerState(
                (int) whole(fields, "journalPartitions"),
                RuleState.of(fields),
                inputs,
                feeds,
                clock,
                FeedStatus.of(fields),
                Learned.of(fields));
    }

    ProducerRecord<byte[], byte[]> record(Cluster cluster) {
        List<Map<String, Object>> written = new ArrayList<>();
        inputs.forEach((partition, position) -> written.add(new Fields()
                .with("topic", partition.topic())
                .with("partition", partition.partition())
                .with("offset", position.offset())
                .with(
                        "released",
                        Base64.getEncoder().encodeToString(position.released().toByteArray()))
                .with("read", position.read().offset())
                .with("epoch", position.read().leaderEpoch().orElse(null))
                .map()));
        Fields fields = new Fields()
                .with("format", FORMAT)
                .with("journalPartitions", journalPartitions)
                .with("lanes", written)
                .with("feeds", feeds)
                .with("live", clock.live())
                .with("latest", clock.latest())
                .with("delay", clock.delay())
                .with("owesPause", clock.owesPause())
                .with("topicIds", learned.topicIds)
                .with("trails", learned.trails)
                .with("timelines", learned.timelines)
                .with("hasRoutes", learned.hasRoutes);
        rules.addTo(fields);
        feedStatus.addTo(fields);
        return new ProducerRecord<>(cluster.name(Topic.SEQUENCER), 0, KEY, JsonWriter.object(fields.map()));
    }

    private static Object field(Map<?, ?> fields, String name) {
        return requireNonNull(fields.get(name), name);
    }

    private static long whole(Map<?, ?> fields, String name) {
        return (Long) field(fields, name);
    }
}
