package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.RestartPoints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Takes one stage back to a mark, while it is not running: its checkpoints, its position and its totals of coverage. */
final class Rewind {
    private final Cluster cluster;
    private final Mark mark;
    private final String stage;
    private final Topic input;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final Map<TopicPartition, OffsetAndMetadata> positions = new HashMap<>();
    private final Map<Integer, Long> lastCuts = new HashMap<>();

    /** {@code beyondHelp} hears of each partition that has no state from early enough, and so stays where it is. */
    Rewind(Cluster cluster, Mark mark, String stage, Topic input, Consumer<TopicPartition> beyondHelp) {
        this.cluster = cluster;
        this.mark = mark;
        this.stage = stage;
        this.input = input;
        for (TopicPartition partition : cluster.topics().partitions(input)) {
            if (!rewind(partition)) {
                beyondHelp.accept(partition);
            }
        }
        dropLaterTotals();
    }

    /** What must be written, in one transaction. */
    List<ProducerRecord<byte[], byte[]>> records() {
        return records;
    }

    /** A member that did not stop cleanly is still in the group, and only an empty group can be moved. */
    void moveGroup(ClusterAdmin clusterAdmin) {
        String group = cluster.name(stage);
        clusterAdmin.ask("take " + group + " back", admin -> {
            boolean exists = admin.listGroups().all().get().stream()
                    .anyMatch(one -> one.groupId().equals(group));
            if (exists
                    && admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                            .anyMatch(found -> !found.members().isEmpty())) {
                admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                        .all()
                        .get();
            }
            admin.alterConsumerGroupOffsets(group, positions).all().get();
            return group;
        });
    }

    private boolean rewind(TopicPartition partition) {
        long done = mark.doneIn(partition);
        TopicPartition changelog = new TopicPartition(cluster.changelog(stage), partition.partition());
        Map<String, byte[]> last = new TreeMap<>();
        Map<String, byte[]> marked = new TreeMap<>();
        try (Subscriber changes = new Subscriber(cluster, List.of(changelog))) {
            changes.readToEnd(change -> {
                String key = new String(change.key(), UTF_8);
                put(last, key, change.value());
                if (change.offset() < mark.fromIn(changelog)) {
                    put(marked, key, change.value());
                }
            });
        }
        Map<String, byte[]> wanted = new TreeMap<>(storeOf(last).isWholeUpTo(done) ? last : marked);
        CheckpointStore store = storeOf(wanted);
        // Compaction takes away a checkpoint that a later one has replaced.
        if (!store.isWholeUpTo(done) || store.checkpointOffset() == 0) {
            wanted.clear();
            if (input == Topic.JOURNAL && done > 0) {
                RestartPoints.Start start = RestartPoints.nearest(cluster, partition, point -> point.next() <= done);
                if (start.state() != null) {
                    store.checkpoint(start.state(), start.next());
                }
            }
        }
        try (Subscriber entries = new Subscriber(cluster, List.of(partition))) {
            if (!store.isWholeUpTo(done) || entries.beginning(partition) > store.checkpointOffset()) {
                return false;
            }
        }
        store.goBackTo(done);
        lastCuts.put(partition.partition(), store.cuts().stream().reduce(store.checkpointOffset(), Math::max));
        last.keySet().stream().filter(key -> !wanted.containsKey(key)).forEach(key -> write(changelog, key, null));
        wanted.forEach((key, value) -> {
            if (!java.util.Arrays.equals(value, last.get(key))) {
                write(changelog, key, value);
            }
        });
        positions.put(partition, new OffsetAndMetadata(done));
        return true;
    }

    /** Those since the last cut that the store still has will be counted again, perhaps under other keys. */
    private void dropLaterTotals() {
        Pattern counter = Pattern.compile(Pattern.quote(stage) + " (\\d{1,9}) from (\\d{1,18}) .*", Pattern.DOTALL);
        Map<String, TopicPartition> later = new TreeMap<>();
        try (Subscriber totals = Subscriber.to(cluster, Topic.COVERAGE)) {
            totals.readToEnd(total -> {
                Matcher key = counter.matcher(new String(total.key(), UTF_8));
                if (key.matches()
                        && Long.parseLong(key.group(2))
                                >= lastCuts.getOrDefault(Integer.parseInt(key.group(1)), Long.MAX_VALUE)) {
                    later.put(key.group(), new TopicPartition(total.topic(), total.partition()));
                }
            });
        }
        later.forEach((key, partition) -> write(partition, key, null));
    }

    @SuppressWarnings("NullAway") // a record with no value deletes its key
    private void write(TopicPartition partition, String key, byte @Nullable [] value) {
        records.add(new ProducerRecord<>(partition.topic(), partition.partition(), key.getBytes(UTF_8), value));
    }

    private static CheckpointStore storeOf(Map<String, byte[]> entries) {
        return new CheckpointStore(entries::get, (key, value) -> put(entries, key, value));
    }

    private static void put(Map<String, byte[]> entries, String key, byte @Nullable [] value) {
        entries.compute(key, (unused, old) -> value);
    }
}
