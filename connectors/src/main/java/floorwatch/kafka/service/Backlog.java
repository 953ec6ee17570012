package floorwatch.kafka.service;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.Sequencer;
import floorwatch.lifecycle.Pauses;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Tells when the service has dealt with everything that was on the input topics at one moment. */
public final class Backlog {
    private Backlog() {}

    /** Returns when the outputs of all that is now on the input topics are committed. {@code meanwhile} may throw to give up. */
    public static void awaitCleared(Cluster cluster, Runnable meanwhile) {
        await(cluster, Sequencer.group(cluster), meanwhile, cluster.inputs());
        Sequencer.awaitPause(cluster, meanwhile);
        await(cluster, cluster.name(Service.MARKET), meanwhile, List.of(cluster.name(Topic.JOURNAL)));
        await(cluster, cluster.name(Service.TRADERS), meanwhile, List.of(cluster.name(Topic.ACTIVITY)));
    }

    private static void await(Cluster cluster, String group, Runnable meanwhile, List<String> topics) {
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster);
                Subscriber subscriber = new Subscriber(cluster, clusterAdmin.partitions(topics))) {
            Map<TopicPartition, Long> needed = new HashMap<>();
            // A group's offset may stop short of the end by commit markers, so it is held against the last record.
            subscriber.lastRecords().forEach((partition, last) -> needed.put(partition, last.offset() + 1));
            while (!needed.isEmpty()) {
                Map<TopicPartition, Long> committed = clusterAdmin.committed(group);
                needed.entrySet().removeIf(need -> committed.getOrDefault(need.getKey(), 0L) >= need.getValue());
                meanwhile.run();
                Pauses.pause(Duration.ofMillis(needed.isEmpty() ? 0 : 100));
            }
        }
    }
}
