package floorwatch.kafka.service;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Watches whether work is getting through. Clients that have lost their broker, or wait behind a transaction, say nothing of it. */
final class Progress implements AutoCloseable {
    /** The worst hold-up at a moment, and how long it has lasted. */
    record Stall(String cause, long nanos) {}

    private static final String SILENT_BROKER = "the Kafka broker does not answer";
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    private record Open(long offset, long since) {}

    private final Cluster cluster;
    private final Thread thread = new Thread(this::run, "floorwatch-progress");
    private final Map<TopicPartition, Open> open = new ConcurrentHashMap<>();
    private volatile long answeredAt = System.nanoTime();
    private final Map<String, Long> lags = new ConcurrentHashMap<>();
    private volatile String silence = SILENT_BROKER;

    Progress(Cluster cluster) {
        this.cluster = cluster;
        thread.setDaemon(true);
    }

    void start() {
        answeredAt = System.nanoTime();
        thread.start();
    }

    /** The offsets between what a stage has committed and the ends of its input, when the broker was last asked. */
    long lag(String stage) {
        return lags.getOrDefault(stage, 0L);
    }

    Stream<Stall> stalls(long now) {
        long answered = answeredAt;
        return Stream.concat(
                Stream.of(new Stall(silence, now - answered)),
                open.entrySet().stream()
                        .map(held -> new Stall(
                                held.getKey() + " is held up by an open transaction",
                                answered - held.getValue().since)));
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run() {
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster)) {
            while (true) {
                look(clusterAdmin);
                Thread.sleep(BETWEEN_LOOKS.toMillis());
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void look(ClusterAdmin clusterAdmin) {
        String journal = cluster.name(Topic.JOURNAL);
        String activity = cluster.name(Topic.ACTIVITY);
        try {
            List<TopicPartition> partitions =
                    clusterAdmin.partitions(Stream.concat(cluster.inputs().stream(), Stream.of(journal, activity))
                            .toList());
            Map<TopicPartition, Long> written = clusterAdmin.ends(partitions, IsolationLevel.READ_UNCOMMITTED);
            Map<TopicPartition, Long> held = clusterAdmin.ends(partitions, IsolationLevel.READ_COMMITTED);
            long now = System.nanoTime();
            held.entrySet().removeIf(end -> end.getValue() >= written.getOrDefault(end.getKey(), 0L));
            open.keySet().retainAll(held.keySet());
            held.forEach((partition, offset) -> open.merge(
                    partition, new Open(offset, now), (old, seen) -> old.offset == seen.offset ? old : seen));
            answeredAt = now;
            Map<TopicPartition, Long> beginnings = clusterAdmin.beginnings(partitions);
            Map.of(
                            Service.SEQUENCER,
                            cluster.inputs(),
                            Service.MARKET,
                            List.of(journal),
                            Service.TRADERS,
                            List.of(activity))
                    .forEach((stage, topics) -> {
                        Map<TopicPartition, Long> done = new HashMap<>(beginnings);
                        clusterAdmin
                                .committed(cluster.name(stage))
                                .forEach((partition, offset) -> done.merge(partition, offset, Math::max));
                        // A stage's input ends in a commit marker, which it need never pass.
                        long marker = stage.equals(Service.SEQUENCER) ? 0 : 1;
                        lags.put(
                                stage,
                                written.entrySet().stream()
                                        .filter(end ->
                                                topics.contains(end.getKey().topic()))
                                        .mapToLong(end -> Math.max(
                                                0, end.getValue() - marker - done.getOrDefault(end.getKey(), 0L)))
                                        .sum());
                    });
        } catch (CannotStartException unanswered) {
            silence = unanswered.getCause() instanceof UnknownTopicOrPartitionException
                    ? "an input topic or the journal has been deleted"
                    : SILENT_BROKER;
        }
    }
}
