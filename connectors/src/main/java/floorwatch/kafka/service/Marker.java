package floorwatch.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Marks;
import floorwatch.kafka.client.Marks.Mark;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.state.Era;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Makes {@link Marks}. It must be made while nothing is being written. One thread at a time may call it. */
final class Marker implements AutoCloseable {
    private final Cluster cluster;
    private final ClusterAdmin clusterAdmin;
    private final Marks marks;
    private final String journal;
    private final List<TopicPartition> partitions;
    private final Subscriber states;
    private Map<TopicPartition, Long> settled = Map.of();
    private String state = "";

    Marker(Cluster cluster, ClusterAdmin clusterAdmin, Marks marks) {
        this.cluster = cluster;
        this.clusterAdmin = clusterAdmin;
        this.marks = marks;
        journal = journalId(cluster, clusterAdmin);
        partitions = partitions(cluster, clusterAdmin);
        states = new Subscriber(cluster, List.of(new TopicPartition(cluster.name(Topic.SEQUENCER), 0)));
        states.lastRecords().values().forEach(this::take);
        look();
    }

    /** Those that exist, of every topic but the inputs, which the sequencer answers for. */
    static List<TopicPartition> partitions(Cluster cluster, ClusterAdmin clusterAdmin) {
        return clusterAdmin.partitions(Stream.concat(
                        Stream.of(Topic.values()).map(cluster::name),
                        Stream.of(Service.MARKET, Service.TRADERS).map(cluster::changelog))
                .filter(topics(clusterAdmin)::contains)
                .filter(name -> !cluster.inputs().contains(name))
                .toList());
    }

    /** Empty if there is no journal. */
    static String journalId(Cluster cluster, ClusterAdmin clusterAdmin) {
        String name = cluster.name(Topic.JOURNAL);
        return topics(clusterAdmin).contains(name)
                ? requireNonNull(clusterAdmin.describe(List.of(name)).get(name))
                        .topicId()
                        .toString()
                : "";
    }

    void look() {
        settled = clusterAdmin.ends(partitions, IsolationLevel.READ_COMMITTED);
    }

    /** A transaction ends on its partitions one after another, so where later records begin is taken from the look before. */
    void mark(boolean stopped) {
        Map<TopicPartition, Long> from = settled;
        look();
        Map<TopicPartition, Long> done = new HashMap<>(clusterAdmin.settled(cluster.name(Service.MARKET)));
        done.putAll(clusterAdmin.settled(cluster.name(Service.TRADERS)));
        states.readToEnd(this::take);
        Map<String, Long> ends = byName(clusterAdmin.ends(partitions, IsolationLevel.READ_UNCOMMITTED));
        Mark last = marks.newestFirst().stream()
                .filter(one -> one.release() == Era.RELEASE && one.journal().equals(journal))
                .findFirst()
                .orElse(null);
        String place = marks.place();
        if (last == null
                || !last.ends().equals(ends)
                || last.stopped() != stopped
                || !last.place().equals(place)) {
            marks.keep(new Mark(
                    Marks.FORMAT,
                    Era.RELEASE,
                    journal,
                    last == null ? 0 : last.number() + 1,
                    place,
                    stopped,
                    byName(done),
                    byName(from),
                    ends,
                    state));
        }
    }

    @Override
    public void close() {
        states.close();
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        if (JournaledSince.isState(record)) {
            state = new String(record.value(), UTF_8);
        }
    }

    private static Set<String> topics(ClusterAdmin clusterAdmin) {
        return clusterAdmin.ask(
                "list the topics", admin -> admin.listTopics().names().get());
    }

    private static Map<String, Long> byName(Map<TopicPartition, Long> offsets) {
        Map<String, Long> named = new TreeMap<>();
        offsets.forEach((partition, offset) -> named.put(partition.toString(), offset));
        return named;
    }
}
