package floorwatch.kafka.service;

import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Marks;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.output.DeadLetter;
import floorwatch.state.Era;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Puts right, before its service starts, a data folder whose topics may not agree. The sequencer and both stages go back to the last mark that every
 * topic has reached, and make again what followed. The journal and the outputs are only added to.
 */
final class Mending {
    private final Cluster cluster;
    private final ClusterAdmin clusterAdmin;
    private final Consumer<String> notices;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();

    Mending(Cluster cluster, ClusterAdmin clusterAdmin, Consumer<String> notices) {
        this.cluster = cluster;
        this.clusterAdmin = clusterAdmin;
        this.notices = notices;
    }

    /** What the stages must not write again; empty if the folder needs no mending. */
    Optional<WrittenSince> begin(Marks marks) {
        List<Mark> known = marks.newestFirst();

        List<TopicPartition> partitions = Marker.partitions(cluster, clusterAdmin);
        Map<TopicPartition, Long> written = clusterAdmin.ends(partitions, IsolationLevel.READ_UNCOMMITTED);
        LeftTransactions.fence(cluster, clusterAdmin);
        if (known.isEmpty()) {
            return Optional.empty();
        }
        Mark last = known.get(0);
        boolean comparable =
                last.release() == Era.RELEASE && last.journal().equals(Marker.journalId(cluster, clusterAdmin));
        List<TopicPartition> behind = comparable ? behind(last, written) : List.of();
        if (behind.isEmpty() && !marks.isLiveCopy()) {
            return Optional.empty();
        }
        Map<TopicPartition, Long> settled = clusterAdmin.ends(partitions, IsolationLevel.READ_COMMITTED);
        settled.keySet().removeIf(partition -> !isMade(partition));
        Mark mark = known.stream()
                .filter(one -> behind(one, settled).isEmpty())
                .findFirst()
                .orElse(known.get(known.size() - 1));
        // Until it is through, every start mends from the same mark.
        marks.keep(mark.unplaced());
        LeftTransactions.abortHanging(clusterAdmin);
        if (!comparable) {
            notices.accept(
                    "The data folder is a copy of one that was running under another release or topic.prefix, so it cannot be checked for gaps.");
            return Optional.empty();
        }
        notices.accept((behind.isEmpty()
                        ? "The data folder is a copy of one that had not been stopped"
                        : "The data folder has lost the last records of "
                                + behind.stream()
                                        .map(TopicPartition::topic)
                                        .distinct()
                                        .sorted()
                                        .collect(Collectors.joining(", ")))
                + ". Whatever is missing is being made again from the journal.");
        for (TopicPartition partition : behind) {
            if (!isMade(partition) || written.getOrDefault(partition, 0L) < mark.endOf(partition)) {
                lost(
                        partition,
                        "offsets " + written.get(partition) + " to " + (last.endOf(partition) - 1),
                        "the data folder has lost these records, and they cannot all be made again; restore a backup to have them");
            }
        }
        return Optional.of(goBackTo(mark));
    }

    private WrittenSince goBackTo(Mark mark) {
        cluster.topics().prepare(toldByTheService -> {});
        Map<TopicPartition, Long> reached = new HashMap<>(clusterAdmin.committed(cluster.name(Service.MARKET)));
        reached.putAll(clusterAdmin.committed(cluster.name(Service.TRADERS)));
        Consumer<TopicPartition> beyondHelp = partition -> lost(
                partition,
                "from offset " + mark.doneIn(partition),
                "its outputs may be missing, and no state is left from which to make them again; restore a backup to have them");
        List<Rewind> stages = List.of(
                new Rewind(cluster, mark, Service.MARKET, Topic.JOURNAL, beyondHelp),
                new Rewind(cluster, mark, Service.TRADERS, Topic.ACTIVITY, beyondHelp));
        stages.forEach(stage -> records.addAll(stage.records()));
        records.add(JournaledSince.stateAt(cluster, mark));
        records.addAll(MissingRules.since(cluster, mark));
        try (KafkaProducer<byte[], byte[]> producer =
                cluster.producer(Map.of("transactional.id", cluster.name(Service.SEQUENCER)))) {
            producer.initTransactions();
            producer.beginTransaction();
            var unused = records.stream().map(producer::send).toList();
            producer.commitTransaction();
        } catch (KafkaException e) {
            throw cluster.explain("mend the data folder", e);
        }
        stages.forEach(stage -> stage.moveGroup(clusterAdmin));
        return WrittenSince.since(cluster, mark, reached);
    }

    /** Whether the service makes the partition's records from others. What people did, it cannot. */
    private boolean isMade(TopicPartition partition) {
        return Stream.of(Topic.values())
                .noneMatch(topic -> topic.isPeoples() && cluster.name(topic).equals(partition.topic()));
    }

    private void lost(TopicPartition partition, String offsets, String reason) {
        String origin = partition.topic() + " partition " + partition.partition() + " " + offsets;
        notices.accept(origin + ": " + reason);
        records.add(new ProducerRecord<>(
                cluster.name(Topic.DEAD_LETTERS),
                JsonWriter.output(DeadLetter.of(origin, reason, "", OffsetDateTime.now(ZoneOffset.UTC), null))));
    }

    private static List<TopicPartition> behind(Mark mark, Map<TopicPartition, Long> ends) {
        return ends.keySet().stream()
                .filter(partition -> ends.getOrDefault(partition, 0L) < mark.endOf(partition))
                .toList();
    }
}
