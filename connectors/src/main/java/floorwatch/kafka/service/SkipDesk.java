package floorwatch.kafka.service;

import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.Skip;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import floorwatch.output.DeadLetter;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Gets a stopped service past what it cannot process. Only what no stage has passed can be skipped, so what has been published stays what a
 * replay gives. Dead letters tell of each skip. Its methods throw {@link CannotStartException}.
 */
public final class SkipDesk {
    /** Longer than a dead instance stays in its group. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final String author;
    private final String reason;
    private final OffsetDateTime now = OffsetDateTime.now(ZoneOffset.UTC);
    private final Map<TopicPartition, Long> done = new HashMap<>();
    private final Map<TopicPartition, Long> ends;
    private final List<Skip> skips = new ArrayList<>();

    /** {@code alone} says that no service can be running, as when the caller has started the broker. */
    public SkipDesk(Cluster cluster, boolean alone, String author, String reason) {
        this.cluster = cluster;
        this.author = author;
        this.reason = reason;
        List<TopicPartition> inputs = new ArrayList<>(cluster.topics().partitions(Topic.JOURNAL));
        inputs.addAll(cluster.topics().partitions(Topic.ACTIVITY));
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(cluster)) {
            if (!alone) {
                awaitStopped(clusterAdmin);
            }
            ends = clusterAdmin.ends(inputs, IsolationLevel.READ_UNCOMMITTED);
            LeftTransactions.fence(cluster, clusterAdmin);
            done.putAll(clusterAdmin.settled(cluster.name(Service.MARKET)));
            done.putAll(clusterAdmin.settled(cluster.name(Service.TRADERS)));
        }
    }

    /** The rule is not run on anything that now waits for either stage. */
    public void rule(String id) {
        ends.keySet().stream()
                .sorted(java.util.Comparator.comparing(TopicPartition::toString))
                .forEach(partition -> {
                    long from = done.getOrDefault(partition, 0L);
                    long until = ends.getOrDefault(partition, 0L);
                    // The last offset is a commit marker's.
                    if (from < until - 1) {
                        add(partition, from, until, id, null);
                    }
                });
    }

    /** One entry's event is left out, or with no entry's number all of the record's. The engine makes them dead letters, so they can be sent again. */
    public void entry(int number, long offset, @Nullable Integer entry) {
        TopicPartition partition = new TopicPartition(cluster.name(Topic.JOURNAL), number);
        long from = done.getOrDefault(partition, 0L);
        if (offset < from || offset >= ends.getOrDefault(partition, 0L)) {
            throw new CannotStartException(place(partition, offset) + " is not waiting for the engine");
        }
        List<JournalEntry> entries = new ArrayList<>();
        try (Subscriber journal = Subscriber.since(cluster, List.of(partition), unused -> offset)) {
            journal.readUpTo(
                    Map.of(partition, offset + 1),
                    record -> entries.addAll(JournalRecord.of(record).entries()));
        }
        JournalEntry.OfEvent first = (entry == null
                        ? entries.stream()
                        : entries.stream().skip(entry).limit(1))
                .filter(JournalEntry.OfEvent.class::isInstance)
                .map(JournalEntry.OfEvent.class::cast)
                .findFirst()
                .orElseThrow(() -> new CannotStartException(place(partition, offset)
                        + (entry == null ? "" : " entry " + entry) + " holds no event; skip the rule instead"));
        add(
                partition,
                offset,
                offset + 1,
                null,
                entry == null ? null : first.origin().text());
    }

    /** Records it all at once. */
    public List<Skip> commit() {
        cluster.topics().ensure(List.of(Topic.SKIPS));
        try (KafkaProducer<byte[], byte[]> producer =
                cluster.producer(Map.of("transactional.id", cluster.name(Service.SEQUENCER)))) {
            producer.initTransactions();
            producer.beginTransaction();
            for (Skip skip : skips) {
                var unused = producer.send(skip.record(cluster));
                if (skip.rule() != null) {
                    DeadLetter letter =
                            DeadLetter.of(skip.place() + " without " + skip.rule(), skip.told(), "", now, null);
                    unused = producer.send(
                            new ProducerRecord<>(cluster.name(Topic.DEAD_LETTERS), JsonWriter.output(letter)));
                }
            }
            producer.commitTransaction();
        } catch (KafkaException e) {
            throw cluster.explain("record what is skipped", e);
        }
        return skips;
    }

    private void add(TopicPartition partition, long from, long until, @Nullable String rule, @Nullable String origin) {
        skips.add(new Skip(
                partition.topic(), partition.partition(), from, until, rule, origin, author, reason, now.toString()));
    }

    private void awaitStopped(ClusterAdmin clusterAdmin) {
        List<String> own = List.of(Service.SEQUENCER, Service.MARKET, Service.TRADERS).stream()
                .map(cluster::name)
                .toList();
        for (long began = System.nanoTime();
                clusterAdmin
                        .ask(
                                "list the groups",
                                admin -> admin.listGroups().all().get())
                        .stream()
                        .filter(group -> group.groupState().orElse(GroupState.UNKNOWN) != GroupState.EMPTY)
                        .map(GroupListing::groupId)
                        .anyMatch(own::contains);
                Pauses.pause(Duration.ofMillis(250))) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new CannotStartException(
                        "the service is running; stop every instance first, and for an embedded broker give --data");
            }
        }
    }

    private static String place(TopicPartition partition, long offset) {
        return partition.topic() + " partition " + partition.partition() + " offset " + offset;
    }
}
