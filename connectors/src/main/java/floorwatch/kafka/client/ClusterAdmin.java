package floorwatch.kafka.client;

import floorwatch.lifecycle.CannotStartException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Asks the cluster questions over one connection. Any failure is a {@link CannotStartException} that says what was being done. */
public final class ClusterAdmin implements AutoCloseable {
    private final Cluster cluster;
    private @Nullable Admin admin;

    public ClusterAdmin(Cluster cluster) {
        this.cluster = cluster;
    }

    public <T> T ask(String doing, Cluster.Question<T> question) {
        try {
            if (admin == null) {
                int timeout = (int) Math.min(
                        Integer.MAX_VALUE,
                        cluster.settings().duration("connect.timeout").toMillis());
                admin = Admin.create(cluster.config(
                        Map.of(), Map.of("default.api.timeout.ms", timeout, "request.timeout.ms", timeout)));
            }
            return question.ask(admin);
        } catch (ExecutionException | KafkaException | IllegalArgumentException e) {
            throw cluster.explain(doing, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotStartException("interrupted while trying to " + doing, e);
        }
    }

    /** The offset after each partition's last record; or, for committed records, that of its first open transaction. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, IsolationLevel level) {
        return offsets(partitions, OffsetSpec.latest(), level);
    }

    /** The offset of each partition's oldest record. */
    public Map<TopicPartition, Long> beginnings(Collection<TopicPartition> partitions) {
        return offsets(partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    public Map<String, TopicDescription> describe(Collection<String> topics) {
        return ask(
                "describe " + String.join(", ", topics),
                client -> client.describeTopics(topics).allTopicNames().get());
    }

    public List<TopicPartition> partitions(Collection<String> topics) {
        return describe(topics).values().stream()
                .flatMap(topic -> topic.partitions().stream()
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
    }

    /** Where a group goes on in each partition that it has read. */
    public Map<TopicPartition, Long> committed(String group) {
        return positions(group, false);
    }

    /** The same, once no transaction is about to move it. */
    public Map<TopicPartition, Long> settled(String group) {
        return positions(group, true);
    }

    private Map<TopicPartition, Long> positions(String group, boolean stable) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        ask(
                        "read the service's progress",
                        client -> client.listConsumerGroupOffsets(
                                        group, new ListConsumerGroupOffsetsOptions().requireStable(stable))
                                .partitionsToOffsetAndMetadata()
                                .get())
                .forEach((partition, offset) -> offsets.put(partition, offset == null ? 0 : offset.offset()));
        return offsets;
    }

    @Override
    public void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private Map<TopicPartition, Long> offsets(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        partitions.forEach(partition -> asked.put(partition, which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        ask(
                        "read the topics' ends",
                        client -> client.listOffsets(asked, new ListOffsetsOptions(level))
                                .all()
                                .get())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
