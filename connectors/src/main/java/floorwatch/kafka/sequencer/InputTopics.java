package floorwatch.kafka.sequencer;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** The leader's view of the input partitions: where each is read, which need reading, and whether their topics are still the same. */
final class InputTopics implements AutoCloseable {
    /** No topic can be deleted, made again and written to within so short a silence. */
    private static final long SHORTEST_REMAKE = 100 * Times.MILLISECOND;

    private static final long BETWEEN_CHECKS = 5 * Times.SECOND;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Cluster cluster;
    private final ClusterAdmin clusterAdmin;
    private final List<String> topics;
    private final BiConsumer<String, String> losses;
    private final Map<TopicPartition, InputPartition> inputs = new LinkedHashMap<>();
    private final Map<String, Long> lastRead = new HashMap<>();

    /** With those of topics that are no longer listed, which may be listed again. */
    private final Map<TopicPartition, InputPartition.Position> positions = new LinkedHashMap<>();

    private final Map<String, String> ids = new TreeMap<>();
    private long checkedAt = System.nanoTime();

    /** {@code losses} hears the place and the cause of records that may have been lost. */
    InputTopics(Cluster cluster, KafkaConsumer<byte[], byte[]> consumer, BiConsumer<String, String> losses) {
        this.cluster = cluster;
        this.consumer = consumer;
        this.clusterAdmin = new ClusterAdmin(cluster);
        this.topics = cluster.inputs();
        this.losses = losses;
    }

    /** Has the consumer go on where the state says, or where a log no longer is what was read, or at the start of a topic that is new or has been made again. */
    void open(SequencerState state, Consumer<String> notices) {
        state.inputs().forEach(position -> positions.put(position.input(), position));
        ids.putAll(state.learned().topicIds());
        clusterAdmin.describe(topics).forEach((topic, found) -> {
            String before = ids.put(topic, found.topicId().toString());
            if (before != null && !before.equals(ids.get(topic))) {
                positions.keySet().removeIf(partition -> partition.topic().equals(topic));
                losses.accept(
                        topic + " id " + before,
                        "the topic has been deleted and made again, so it is read from its start; whatever the old one held unread is lost");
            }
        });
        List<TopicPartition> assigned = consumer.assignment().stream()
                .sorted(Comparator.<TopicPartition>comparingInt(partition -> topics.indexOf(partition.topic()))
                        .thenComparingInt(TopicPartition::partition))
                .toList();
        long known = positions.keySet().stream()
                .filter(partition -> topics.contains(partition.topic()))
                .count();
        if (!assigned.containsAll(clusterAdmin.partitions(topics))
                || assigned.stream().filter(positions::containsKey).count() < known) {
            throw new KafkaException("an input partition has not been assigned");
        }
        if (assigned.stream()
                .anyMatch(partition -> !positions.containsKey(partition)
                        && positions.containsKey(new TopicPartition(partition.topic(), 0)))) {
            notices.accept(
                    "The input topics have grown from " + known + " to " + assigned.size()
                            + " partitions. Events are merged by time and routed by their own root, so the books are not affected.");
        }
        Map<TopicPartition, InputPartition.Position> starts = new LinkedHashMap<>();
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(assigned);
        for (TopicPartition partition : assigned) {
            starts.put(
                    partition,
                    positions.getOrDefault(
                            partition,
                            InputPartition.Position.of(partition, requireNonNull(beginnings.get(partition)))));
        }
        Map<TopicPartition, Long> diverged =
                LostTails.find(consumer, starts, clusterAdmin.ends(assigned, IsolationLevel.READ_UNCOMMITTED));
        starts.forEach((partition, stored) -> {
            Long from = diverged.get(partition);
            InputPartition.Position start = from == null ? stored : LostTails.cut(cluster, partition, stored, from);
            InputPartition input = new InputPartition(inputs.size(), start);
            inputs.put(partition, input);
            if (from != null) {
                losses.accept(input.origin(from).text() + " to " + (stored.read() - 1), LostTails.told(stored, from));
            }
            consumer.seek(
                    partition,
                    start.offset() == start.read() ? start.readUpTo() : new OffsetAndMetadata(start.offset()));
        });
    }

    List<InputPartition> all() {
        return List.copyOf(inputs.values());
    }

    /** Hears how far a poll has come in each partition. */
    void read(Map<TopicPartition, OffsetAndMetadata> upTo) {
        upTo.forEach(
                (partition, offset) -> requireNonNull(inputs.get(partition)).read(offset));
    }

    /** The input that has just given records. Throws if its topic is a new one, which has the old one's offsets. */
    InputPartition reading(TopicPartition partition, long now) {
        Long before = lastRead.put(partition.topic(), now);
        if ((before == null || now - before >= SHORTEST_REMAKE) && checkedAt - now < 0) {
            requireSameTopics();
        }
        return requireNonNull(inputs.get(partition));
    }

    void checkNowAndThen(long now) {
        if (now - checkedAt >= BETWEEN_CHECKS) {
            requireSameTopics();
        }
    }

    /** A partition looks as if it had been read to its end when it has an open transaction, or was written to since the last fetch. */
    void seeWhatIsWritten() {
        long asked = System.nanoTime();
        clusterAdmin
                .ends(inputs.keySet(), IsolationLevel.READ_UNCOMMITTED)
                .forEach((partition, end) ->
                        requireNonNull(inputs.get(partition)).written(end, asked));
    }

    boolean areCaughtUp() {
        return inputs.values().stream().allMatch(InputPartition::isCaughtUp);
    }

    /** If records were deleted before they were read, that is told, and reading goes on. False if the fault is at a log's other end. */
    boolean skipDeleted(OffsetOutOfRangeException gone) {
        requireSameTopics();
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(gone.partitions());
        if (gone.offsetOutOfRangePartitions().entrySet().stream()
                .anyMatch(at -> at.getValue() >= requireNonNull(beginnings.get(at.getKey())))) {
            return false;
        }
        gone.offsetOutOfRangePartitions().forEach((partition, offset) -> {
            long beginning = requireNonNull(beginnings.get(partition));
            InputPartition input = requireNonNull(inputs.get(partition));
            losses.accept(
                    input.origin(offset).text(),
                    "offset " + offset + " is no longer on the broker, so reading goes on at " + beginning
                            + "; any records between were deleted before they were read");
            input.skipTo(beginning);
            consumer.seek(partition, beginning);
        });
        return true;
    }

    /** Tells each input how far it has been read, and returns how many records are unread in all. */
    long measureLag() {
        long lag = 0;
        for (InputPartition input : inputs.values()) {
            OptionalLong behind = consumer.currentLag(input.partition());
            input.reached(consumer.position(input.partition()), behind.isPresent() && behind.getAsLong() <= 0);
            lag += Math.max(0, behind.orElse(0));
        }
        return lag;
    }

    void steer(long horizon) {
        Map<Boolean, List<TopicPartition>> byNeed = inputs.values().stream()
                .collect(Collectors.partitioningBy(
                        input -> input.needsReading(horizon),
                        Collectors.mapping(InputPartition::partition, Collectors.toList())));
        consumer.pause(byNeed.get(false));
        consumer.resume(byNeed.get(true));
    }

    List<InputPartition.Position> positions() {
        inputs.forEach((partition, input) -> positions.put(partition, input.position()));
        return List.copyOf(positions.values());
    }

    Map<String, String> ids() {
        return ids;
    }

    @Override
    public void close() {
        clusterAdmin.close();
    }

    private void requireSameTopics() {
        clusterAdmin.describe(topics).forEach((topic, found) -> {
            if (!found.topicId().toString().equals(ids.get(topic))) {
                throw new KafkaException("the topic " + topic + " has been made again");
            }
        });
        checkedAt = System.nanoTime();
    }
}
